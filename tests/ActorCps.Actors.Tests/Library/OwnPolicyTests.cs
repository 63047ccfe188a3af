using ActorCps.Examples;
using ActorCps.Experiments;
using ActorCps.TestKit;

namespace ActorCps.Actors.Tests;

public sealed class OwnPolicyTests
{
    private static readonly Scenario Small = new Scenario("demand-response")
        .With("devices", 100).With("radio.interval_s", 0.005).With("rounds", 12).With("checkpoint.interval_s", 0);

    private static readonly RunOptions Mine = new() { Policies = [new Credit()] };

    [Fact]
    public async Task A_checkpoint_keeps_a_policys_state()
    {
        using var scratch = new Scratch();
        using var stop = new CancellationTokenSource();
        var scenario = Small.With("policies", "credit").With("scheduler.memory", 0.9);
        void StopInRound5(RoundProgress round)
        {
            if (round.Report.Round == 5)
            {
                stop.Cancel();
            }
        }

        var stopping = Mine with { Folder = scratch.Root, OnRound = StopInRound5 };
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Experiment.RunAsync(scenario, stopping, stop.Token));
        var rounds = new List<int>();

        var resumed = await Experiment.ResumeAsync(scratch.Root, Mine with { OnRound = round => rounds.Add(round.Report.Round) });

        Assert.InRange(rounds[0], 6, 7);
        Assert.Equal((await Experiment.RunAsync(scenario, Mine)).Runs[0].Fingerprint, resumed.Runs[0].Fingerprint);
    }

    [Fact]
    public void A_policy_with_state_conforms_only_if_it_saves_it()
    {
        Conformance.Check(new Credit());

        Assert.Contains("same result", Assert.Throws<RunFailedException>(() => Conformance.Check(new Forgetful())).Message);
    }

    [Fact]
    public void A_policy_that_saves_the_state_of_its_shared_instance_is_refused() => Assert.Contains(
        "Override Start",
        Assert.Throws<RunFailedException>(() => Experiment.Validate(Small.With("policies", "shared"), new() { Policies = [new Shared()] }))
            .Message);

    [Fact]
    public void A_policys_key_is_checked_and_is_idle_without_it()
    {
        var error = Assert.Throws<InputException>(() => Experiment.Validate(Small.With("scheduler.memory", 2), Mine));

        Assert.Contains("from 0 to 1", error.Message);
        Assert.Contains(
            "scheduler.memory has no effect without the policy 'credit'",
            Assert.Single(Experiment.Validate(Small.With("scheduler.memory", 0.1), Mine).Warnings));
        Assert.Empty(Experiment.Validate(Small.With("scheduler.memory", 0.1).With("policies", "hybrid,credit"), Mine).Warnings);
    }

    [Fact]
    public void The_average_of_a_made_history_fades_by_a_hundredth_a_round()
    {
        var history = ServiceHistory.After(5, new PastGrant(Round: 2, Device: 1, 800), new PastGrant(Round: 4, Device: 1, 0));

        Assert.Equal((4, 2, 0), (history.LastGranted(1), history.LastDelivered(1), history.LastGranted(7)));
        Assert.Equal(8 * Math.Pow(0.99, 3), history.AverageBits(1), 12);
    }

    private sealed class Forgetful() : Policy("forgetful", "Takes turns by a count that it does not save")
    {
        private int calls;

        public override Policy Start(RunContext context) => new Forgetful();

        public override IEnumerable<int> Grant(SchedulingRound round)
        {
            calls++;
            return round.GrantByRank(offer => (offer.Device + calls) % 7);
        }
    }

    private sealed class Shared() : Policy("shared", "Saves without starting")
    {
        public override IEnumerable<int> Grant(SchedulingRound round) => [];

        public override void Save(BinaryWriter writer) => writer.Write(1);
    }
}
