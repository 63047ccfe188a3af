using System.CommandLine;
using System.Text.RegularExpressions;

namespace ActorCps.Cli;

/// <summary>A policy's program, as an option gives it.</summary>
internal sealed partial record NamedCommand(string Name, string Command)
{
    /// <summary>Reads <c>NAME=COMMAND</c>, or a bare command, whose policy is named "external".</summary>
    public static NamedCommand Parse(string text, Option option)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new InputException($"{option.Name} needs a command, such as \"mine=python3 policy.py\".");
        }

        var named = Pattern().Match(text);
        return named.Success ? new(named.Groups[1].Value, named.Groups[2].Value) : new("external", text);
    }

    [GeneratedRegex(@"^([\w-]+)=\s*(\S.*)$")]
    private static partial Regex Pattern();
}
