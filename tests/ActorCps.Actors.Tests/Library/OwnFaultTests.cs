using ActorCps.Examples;
using ActorCps.Experiments;
using ActorCps.TestKit;

namespace ActorCps.Actors.Tests;

public sealed class OwnFaultTests : CellTestKit
{
    [Fact]
    public void A_kind_is_asked_only_about_the_devices_and_rounds_that_its_fault_names()
    {
        Register(new DutyCycle());
        var fault = new Fault("duty-cycle").With("period", 3).With("devices", 1).With("rounds", "2-6");

        var rounds = StartCell(new Scenario("two-sensors").With("rounds", 8).WithFault(fault), "unlimited").RunToEnd();

        // Device 1 is awake when 1 + round is a multiple of 3.
        Assert.Equal([2, 2, 1, 1, 2, 1, 2, 2], rounds.Select(round => round.Offered));
        Assert.Equal([3, 4, 6], rounds.Where(round => round.Faults.Count == 1).Select(round => round.Round));
    }

    [Theory]
    [InlineData("throw", "fault kind 'broken' (Broken) failed in round 2: no")]
    [InlineData("budget", "it made the budget -1")]
    [InlineData("gain", "it made an estimated gain NaN")]
    [InlineData("delay", "it made a message's delay -1")]
    public async Task A_rule_that_fails_is_named(string how, string complaint)
    {
        var scenario = new Scenario("two-sensors").WithFault(new Fault("broken").With("how", how).With("rounds", 2));

        var failure = await Assert.ThrowsAsync<RunFailedException>(
            () => Experiment.RunAsync(scenario, new() { FaultKinds = [new Broken()] }));

        Assert.Contains(complaint, failure.Message);
    }

    [Fact]
    public async Task Chaos_draws_the_users_kinds_too()
    {
        var finding = await Chaos.SearchAsync(new Scenario("two-sensors"), options: new() { FaultKinds = [new Broken()] });

        Assert.Equal("broken", Assert.Single(finding!.Scenario.Faults).Kind);
    }

    private sealed class Broken() : FaultKind("broken", "Goes wrong")
    {
        private static readonly Setting<string> How = Setting.Choice("how", "In what way.", "throw", "budget", "gain", "delay");

        public override IReadOnlyList<Setting> Settings => [How];

        public override FaultRule Prepare(FaultScope scope) => new Rule(scope.Get(How));

        private sealed class Rule(string how) : FaultRule
        {
            public override double? OnDevice(int device, int round, ref DeviceCondition condition) =>
                how == "throw" ? throw new InvalidOperationException("no") : null;

            public override double? OnCell(int round, ref CellCondition condition) => condition.Budget = how == "budget" ? -1 : 1;

            public override double? OnEstimate(int device, int round, ref double gain) => gain = how == "gain" ? double.NaN : 1;

            public override double? OnMessage(ref Transmission sent) => sent.DelayS = how == "delay" ? -1 : 0;
        }
    }
}
