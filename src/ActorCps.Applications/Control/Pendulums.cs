namespace ActorCps.Applications;

/// <summary>Carts that balance pendulums, under the controller of linear plants. One that has fallen flat stays there.</summary>
internal sealed class Pendulums()
    : Application("pendulums", "Balance 250 pendulums on carts, and count those that fall", new Goal("cost", "", LowerIsBetter: true))
{
    private const double LongestRoundS = 0.2;

    private static readonly Setting<double> Disturbance = Setting.Number(
        "pendulums.disturbance_rad_s", 0.03, "The deviation of what a second of gusts adds to a pendulum's rate, in rad/s.", 1e-6, 100);

    private static readonly Setting<double> FallenCost =
        Setting.Number("pendulums.fallen_cost", 1000, "What a fallen pendulum costs in each round.");

    public override IReadOnlyList<Setting> Settings => [.. ControlKeys.All, Disturbance, FallenCost];

    public override IReadOnlyList<(string Key, object Value)> Preset =>
    [
        ("devices", 250), ("rounds", 1000), ("policies", "channel,round-robin,hybrid,adaptive"),
        ("radio.interval_s", 0.01), ("radio.blocks_per_slot", 1),
    ];

    public override IReadOnlyList<(string Key, object Value)> Miniature => [("devices", 12)];

    public override IReadOnlyList<string> Measures => ["fallen", "commands_lost"];

    public override IReadOnlyList<string> FinalMeasures => ["fallen"];

    public override Workload Prepare(RunContext context)
    {
        var roundS = context.Get(RadioKeys.Interval);
        if (roundS > LongestRoundS)
        {
            throw context.Error(
                RadioKeys.Interval,
                $"radio.interval_s is the controller's step, and a pendulum falls within one of over {Wording.Number(LongestRoundS)} s. "
                + "Size the uplink with radio.blocks_per_slot.");
        }

        var pendulum = new Pendulum(roundS, context.Get(Disturbance), context.Get(FallenCost));
        return new LoopFleet(context, [pendulum]).ToWorkload(context, "angle (rad)", Score);
    }

    private static RoundResult Score(int round, ReadOnlySpan<Effect> effects)
    {
        var cost = 0.0;
        var fallen = 0;
        var uncommanded = 0;
        foreach (var effect in effects)
        {
            cost += effect.Cost;
            fallen += effect.HasFailed ? 1 : 0;
            uncommanded += effect.WasCommanded ? 0 : 1;
        }

        return new(cost) { Measures = [fallen, uncommanded] };
    }
}
