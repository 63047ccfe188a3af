namespace ActorCps;

/// <summary>The keys that every scenario has, whatever its application.</summary>
public static class GeneralKeys
{
    internal static readonly Setting<string> Application = Setting.Text("application", "", "The application to run.");

    internal static readonly Setting<int> Format = Setting.Integer("format", 1, "The version of the scenario format.", 1, 1);

    /// <summary>The first seed.</summary>
    public static readonly Setting<int> Seed =
        Setting.Integer("seed", 1, "The first seed. It fixes every random draw.", 0, 2_000_000_000);

    internal static readonly Setting<int> Seeds = Setting.Integer("seeds", 1, "How many consecutive seeds to run.", 1, Limits.Seeds);

    /// <summary>How many rounds a run has at most.</summary>
    public static readonly Setting<int> Rounds = Setting.Integer("rounds", 100, "How many rounds to run.", 1, Limits.Rounds);

    /// <summary>How many devices there are.</summary>
    public static readonly Setting<int> Devices = Setting.Integer("devices", 10, "How many devices share the cell.", 1, Limits.Devices);

    internal static readonly Setting<string[]> Policies = Setting.Words(
        "policies", ["channel", "utility", "hybrid"], "The policies to compare. \"hybrid:int4\" gives one a fixed encoding.");

    /// <summary>Values of the goal for which to count the rounds needed.</summary>
    public static readonly Setting<double[]> Targets =
        Setting.Numbers("targets", [], "Values of the goal for which to count the rounds needed.");

    internal static readonly Setting<string> OnOverflow = Setting.Choice(
        "scheduler.on_overflow",
        "What a ranking does at an offer that no longer fits: pass over it, or halt as the paper does.",
        "skip",
        "halt");

    internal static readonly Setting<int?> MaxGrants = Setting.OptionalInteger(
        "scheduler.max_grants", "The most grants in a round, for every policy but a bound.", 1, int.MaxValue);

    internal static readonly Setting<bool> DiscountLiars = Setting.Flag(
        "defence.discount_liars", false, "Scale down the reports of a device whose delivered data was worth less than it said.");

    internal static readonly Setting<string> OnNodeLoss = Setting.Choice(
        "cluster.on_node_loss", "Rebuild a lost node's devices, or let them fall silent until a node joins.", "recover", "drop");

    internal static readonly Setting<double> Patience = Setting.Positive(
        "cluster.wait_s", 60, "How long a run waits for workers or a base station before it fails, in seconds.", 86_400);

    internal static readonly Setting<double> CheckpointInterval = Setting.Number(
        "checkpoint.interval_s", 1, "The least wall time between checkpoints, in seconds; 0 saves every round.", 0, 86_400);

    internal static readonly Setting[] All =
    [
        Format, Application, Seed, Seeds, Rounds, Devices, Policies, Targets,
        OnOverflow, MaxGrants, DiscountLiars, OnNodeLoss, Patience, CheckpointInterval,
    ];
}
