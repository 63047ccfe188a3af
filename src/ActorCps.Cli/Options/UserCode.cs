using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

/// <summary>The user's own code. Only these options load or start any: a scenario file never does.</summary>
internal sealed class UserCode : IDisposable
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
    private readonly PeerCode peers;

    public UserCode(ParseResult parsed)
    {
        var commands = (parsed.GetValue(PolicyCommand) ?? []).Select(option => NamedCommand.Parse(option, PolicyCommand));
        programs = [.. commands.Select(named => new ProgramPolicy(named.Name, named.Command))];
        peers = new PeerCode(parsed);
        var plugins = Array.ConvertAll(parsed.GetValue(Plugin) ?? [], Experiments.Plugin.Load);
        var options = new RunOptions { Plugins = plugins, Policies = [.. programs, .. peers.Policies], Applications = peers.Applications };
        Options = options with { UserCodeTimeout = Seconds.Read(parsed, Timeout) ?? options.UserCodeTimeout };
        Catalog = Options.Catalog;
    }

    public static Option[] All => [Plugin, PolicyCommand, .. PeerCode.All, Timeout];

    public Catalog Catalog { get; }

    /// <summary>Run options that know this code.</summary>
    public RunOptions Options { get; }

    /// <summary>The options that bring this code in again, each after a space.</summary>
    public string Again => string.Concat(Catalog.UserOptions.Select(option => " " + option));

    public void Dispose()
    {
        programs.ForEach(program => program.Dispose());
        peers.Dispose();
    }
}
