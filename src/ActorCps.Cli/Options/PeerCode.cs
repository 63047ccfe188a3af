using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

/// <summary>The user's code that answers over the binary protocol: programs, and the program that has called this one.</summary>
internal sealed class PeerCode : IDisposable
{
    public static readonly Option<string[]> CallersPolicy = new("--stdio-policy")
    {
        HelpName = "NAME[=VERSION]",
        Description = "With --stdio: add a policy whose scores the caller gives; may be repeated",
    };

    private static readonly Option<string> CallersClients = new("--stdio-client")
    {
        HelpName = "VERSION",
        Description = "With --stdio: the caller hosts the clients of fedavg",
    };

    private static readonly Option<string[]> ScoreCommand = new("--score-command")
    {
        HelpName = "NAME=COMMAND",
        Description = "Add a policy that is a program which scores offers over the binary protocol; may be repeated",
    };

    private static readonly Option<string[]> Adaptive = new("--adaptive-policy")
    {
        HelpName = "NAME",
        Description = "Give a policy that scores the offers which adaptive gets; may be repeated",
    };

    private static readonly Option<string> ClientCommand = new("--client-command")
    {
        HelpName = "COMMAND",
        Description = "Have fedavg train your own clients, hosted by a program such as \"python3 -m actorcps.host my_model:make_client\"",
    };

    private static readonly Option<int?> ClientProcesses = new("--client-processes")
    {
        HelpName = "N",
        Description = "How many copies of that program a node runs [default: one a core, and at most 4]",
    };

    private readonly List<ProgramPeer> programs = [];

    public PeerCode(ParseResult parsed)
    {
        var adaptive = parsed.GetValue(Adaptive) ?? [];
        Policies =
        [
            .. (parsed.GetValue(ScoreCommand) ?? []).Select(option => NamedCommand.Parse(option, ScoreCommand))
                .Select(named => new ScorePolicy(named.Name, Start(named.Command, processes: 1), adaptive.Contains(named.Name))),
            .. (parsed.GetValue(CallersPolicy) ?? []).Select(option => option.Split('=', 2)).Select(named =>
                new ScorePolicy(named[0], CallerOf(parsed), adaptive.Contains(named[0])) { Version = named.ElementAtOrDefault(1) ?? "" }),
        ];
        if (adaptive.Except(Policies.Select(policy => policy.Name)).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"{Adaptive.Name} {unknown}: no {ScoreCommand.Name} or {CallersPolicy.Name} has that name.");
        }

        Applications = ReadClients(parsed) is { } clients ? [clients] : [];
    }

    /// <summary>The options of the programs.</summary>
    public static Option[] All => [ScoreCommand, Adaptive, ClientCommand, ClientProcesses];

    public static Option[] OfCaller => [Caller.Option, CallersPolicy, CallersClients];

    public IReadOnlyList<Policy> Policies { get; }

    public IReadOnlyList<Application> Applications { get; }

    public void Dispose() => programs.ForEach(program => program.Dispose());

    /// <summary>A worker must know of its operator's policies, but is never asked for those of the caller.</summary>
    private static CallerPeer CallerOf(ParseResult parsed) => Caller.Peer ?? (parsed.CommandResult.Command.Name == "node"
        ? new CallerPeer(Stream.Null, Stream.Null)
        : throw new InputException($"{CallersPolicy.Name} and {CallersClients.Name} need {Caller.Option.Name}."));

    private PeerClients? ReadClients(ParseResult parsed)
    {
        if (parsed.GetValue(CallersClients) is { } version)
        {
            if (ClusterFlags.AreGiven(parsed) || parsed.GetValue(ClientCommand) is not null)
            {
                throw new InputException($"{CallersClients.Name} is for one process. On a cluster, give {ClientCommand.Name} alone.");
            }

            return new(CallerOf(parsed)) { Version = version };
        }

        var processes = parsed.GetValue(ClientProcesses) ?? Math.Min(4, Environment.ProcessorCount);
        if (processes is < 1 or > 1024)
        {
            throw new InputException($"{ClientProcesses.Name} must be from 1 to 1,024.");
        }

        return parsed.GetValue(ClientCommand) is { } command ? new(Start(command, processes)) : null;
    }

    private ProgramPeer Start(string command, int processes)
    {
        programs.Add(new ProgramPeer(command, processes));
        return programs[^1];
    }
}
