using System.CommandLine;
using System.Text.RegularExpressions;
using ActorCps.Experiments;

namespace ActorCps.Cli;

/// <summary>The user's own code. Only these options load or start any: a scenario file never does.</summary>
internal sealed partial class UserCode : IDisposable
{
    public static readonly Option<string[]> Plugin = new("--plugin")
    {
        HelpName = "FILE.dll",
        Description = "Load the policies, channels, faults and applications of a .NET assembly; may be repeated",
    };

    public static readonly Option<string[]> PolicyCommand = new("--policy-command")
    {
        HelpName = "NAME=COMMAND",
        Description = "Add a policy that is a program, such as \"mine=python3 policy.py\"; may be repeated",
    };

    public static readonly Option<double?> Timeout = new("--plugin-timeout")
    {
        HelpName = "SECONDS",
        Description = "How long one call of your own code may take [default: 60]",
    };

    private readonly List<ProgramPolicy> programs;

    public UserCode(ParseResult parsed)
    {
        programs = [.. (parsed.GetValue(PolicyCommand) ?? []).Select(ParseProgram)];
        var plugins = Array.ConvertAll(parsed.GetValue(Plugin) ?? [], Experiments.Plugin.Load);
        var options = new RunOptions { Plugins = plugins, Policies = programs };
        Options = options with { UserCodeTimeout = Seconds.Read(parsed, Timeout) ?? options.UserCodeTimeout };
        Catalog = Options.Catalog;
    }

    public static Option[] All => [Plugin, PolicyCommand, Timeout];

    public Catalog Catalog { get; }

    /// <summary>Run options that know this code.</summary>
    public RunOptions Options { get; }

    /// <summary>The options that bring this code in again, each after a space.</summary>
    public string Again => string.Concat(Catalog.UserOptions.Select(option => " " + option));

    public void Dispose() => programs.ForEach(program => program.Dispose());

    /// <summary>Reads <c>NAME=COMMAND</c>, or a bare command, whose policy is named "external".</summary>
    private static ProgramPolicy ParseProgram(string option)
    {
        if (string.IsNullOrWhiteSpace(option))
        {
            throw new InputException("--policy-command needs a command, such as \"mine=python3 policy.py\".");
        }

        var named = NamedCommand().Match(option);
        return named.Success ? new(named.Groups[1].Value, named.Groups[2].Value) : new("external", option);
    }

    [GeneratedRegex(@"^([\w-]+)=\s*(\S.*)$")]
    private static partial Regex NamedCommand();
}
