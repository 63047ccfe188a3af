using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

/// <summary>The options that put a process in a cluster.</summary>
internal static class ClusterFlags
{
    private const int MostNodes = 64;

    public static readonly Option<int?> Nodes = new("--nodes")
    {
        HelpName = "N",
        Description = "Start N local worker processes, as a real cluster",
    };

    public static readonly Option<string> Listen = new("--listen")
    {
        HelpName = "HOST:PORT",
        Description = "This node's address [default: a free loopback port]",
    };

    public static readonly Option<string[]> Join = new("--join")
    {
        HelpName = "HOST:PORT",
        Description = "A member of the cluster to join; without it, a new cluster starts",
    };

    public static readonly Option<string> RoleList = new("--roles")
    {
        HelpName = "a,b",
        Description = "This node's roles: operator, base-station, devices",
    };

    public static readonly Option<int?> Workers = new("--workers")
    {
        HelpName = "N",
        Description = "Wait for N workers before round 1 [default: 1]",
    };

    public static readonly Option<string> Tls = new("--tls")
    {
        HelpName = "DIR",
        Description = "Use mutual TLS, with the certificates from `actorcps certs`",
    };

    public static readonly Option<bool> Insecure = new("--insecure") { Description = "Allow an address beyond loopback without TLS" };

    public static readonly Option<double?> JoinTimeout = new("--join-timeout")
    {
        HelpName = "SECONDS",
        Description = "How long to try --join [default: 30]",
    };

    public static readonly Option<Spread> Spread = new("--spread")
    {
        HelpName = "auto|runs|devices",
        Description = "What goes to the workers: whole runs, or each run's devices [default: runs if there are several]",
    };

    /// <summary>Marks a worker that <c>--nodes</c> has started.</summary>
    public static readonly Option<bool> Supervised = new("--supervised") { Hidden = true };

    private static readonly string[] RoleNames = ["operator", "base-station", "devices"];

    public static Option[] All => [Nodes, Listen, Join, RoleList, Workers, Spread, Tls, Insecure, JoinTimeout];

    public static bool AreGiven(ParseResult parsed) => All.Any(option => parsed.GetResult(option) is { Implicit: false });

    public static bool NameOperator(ParseResult parsed) => ReadRoles(parsed)?.Contains("operator") == true;

    /// <summary>Such an operator is a worker too, and --jobs then speaks of that worker alone.</summary>
    public static bool NameDevices(ParseResult parsed) => ReadRoles(parsed)?.Contains("devices") == true;

    public static int ReadLocalWorkers(ParseResult parsed) => parsed.GetValue(Nodes) switch
    {
        null => 0,
        >= 1 and <= MostNodes and int count => count,
        _ => throw new InputException($"--nodes must be from 1 to {MostNodes}."),
    };

    public static NodeOptions ReadNode(ParseResult parsed)
    {
        var defaults = new NodeOptions();
        var roles = ReadRoles(parsed);
        NodeRoles Role(string name, NodeRoles role) => roles.Contains(name) ? role : NodeRoles.None;
        return new()
        {
            Listen = parsed.GetValue(Listen) ?? defaults.Listen,
            Join = parsed.GetValue(Join) ?? [],
            Roles = roles is null ? null : Role("base-station", NodeRoles.BaseStation) | Role("devices", NodeRoles.Devices),
            Tls = parsed.GetValue(Tls),
            Insecure = parsed.GetValue(Insecure),
            JoinTimeout = Seconds.Read(parsed, JoinTimeout) ?? defaults.JoinTimeout,
            Hocon = AkkaConfig.Read(parsed),
            OnNote = ProgressLine.Note,
        };
    }

    private static string[]? ReadRoles(ParseResult parsed)
    {
        var roles = parsed.GetValue(RoleList)?.Split(',', StringSplitOptions.TrimEntries);
        if (roles?.Except(RoleNames).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"--roles: there is no role '{unknown}'. Choose from {string.Join(", ", RoleNames)}.");
        }

        return roles;
    }
}
