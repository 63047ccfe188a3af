namespace ActorCps.Experiments;

/// <summary>One of the four experiments of Feng et al. (2024), as its preset, with what the paper says of it.</summary>
/// <param name="Application">The preset.</param>
/// <param name="Quick">What <c>--quick</c> changes besides the seeds.</param>
/// <param name="Claims">The statements of the paper's evaluation that a measurement can settle.</param>
internal sealed record PaperExperiment(string Application, (string Key, object Value)[] Quick, Claim[] Claims)
{
    /// <summary>The open choices of the presets were made on seeds 1 to 20, so the claims are tested on others.</summary>
    public const int FirstSeed = 101;

    public const int FullSeeds = 20;
    public const int QuickSeeds = 5;

    public static readonly PaperExperiment[] All =
    [
        new(
            "demand-response",
            [("rounds", 50)],
            [
                new("hybrid costs less than channel", "hybrid", "channel", (_, policy) => policy.Goal, 0.5),
                new("hybrid costs less than utility", "hybrid", "utility", (_, policy) => policy.Goal, null),
                MoreUploads("channel", "hybrid"),
                MoreUploads("hybrid", "utility"),
            ]),
        new(
            "edge-learning",
            [("rounds", 28), ("policies", "channel,hybrid")],
            [Sooner("accuracy", 0.9, 0.5), Sooner("accuracy", 0.95, 0.5)]),
        new("federated", [("policies", "channel,hybrid")], [Sooner("accuracy", 0.9, 0.3), Sooner("accuracy", 0.95, 0.3)]),
        new("admm", [], [Sooner("gap", 0.001, 0.3), Sooner("gap", 0.001, null, "channel", "utility")]),
    ];

    public Scenario ToScenario(bool quick) =>
        new Scenario(Application).With("seed", FirstSeed).With("seeds", quick ? QuickSeeds : FullSeeds).With(quick ? Quick : []);

    private static Claim MoreUploads(string policy, string rival) => new(
        $"{policy} delivers more uploads than {rival}",
        policy,
        rival,
        (_, result) => result.Measure(run => run.DeliveredMean),
        Share: null,
        LowerIsBetter: false);

    private static Claim Sooner(string goal, double target, double? share, string policy = "hybrid", string rival = "channel") => new(
        $"{policy} needs fewer rounds than {rival} to reach {goal} {Figures.Of(target)}",
        policy,
        rival,
        (summary, result) => result.RoundsTo(summary.Targets.ToList().IndexOf(target)),
        share);
}
