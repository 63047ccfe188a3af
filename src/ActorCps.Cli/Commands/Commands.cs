using System.CommandLine;

namespace ActorCps.Cli;

/// <summary>Builds a command from its parts.</summary>
internal static class Commands
{
    public static Command Create(string name, string description, Symbol[] parts, Func<ParseResult, CancellationToken, Task<int>> action)
    {
        var command = new Command(name, description);
        parts.OfType<Argument>().ToList().ForEach(command.Arguments.Add);
        parts.OfType<Option>().ToList().ForEach(command.Options.Add);
        command.SetAction(action);
        return command;
    }

    public static Command Create(string name, string description, Symbol[] parts, Action<ParseResult> action) =>
        Create(name, description, parts, (parsed, _) =>
        {
            action(parsed);
            return Task.FromResult(Shell.Done);
        });
}
