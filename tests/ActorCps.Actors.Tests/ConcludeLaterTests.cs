using ActorCps.Experiments;

namespace ActorCps.Actors.Tests;

public sealed class ConcludeLaterTests
{
    [Fact]
    public async Task The_next_round_opens_before_the_goal_is_measured_and_a_goal_that_ends_the_run_still_does()
    {
        var application = new SlowToMeasure();

        var summary = await Experiment.RunAsync(new Scenario("slow").With("policies", "hybrid"), new() { Applications = [application] });

        Assert.Equal(["open 1", "act 1", "open 2", "measure 1", "act 2", "open 3", "measure 2"], application.Calls);
        Assert.Equal((2, "converged", 1.5), (summary.Runs[0].Rounds, summary.Runs[0].Status, summary.Runs[0].GoalMean));
    }

    private sealed class SlowToMeasure() : Application("slow", "", new Goal("round", "", LowerIsBetter: true))
    {
        public List<string> Calls { get; } = [];

        public override Workload Prepare(RunContext context) => new(() => new Diarist(Calls), _ => new Mute());
    }

    private sealed class Mute : DeviceSide
    {
        public override byte[] Upload(in UploadRequest request) => [];
    }

    private sealed class Diarist(List<string> calls) : OperatorSide
    {
        public override byte[] Broadcast(int round)
        {
            calls.Add($"open {round}");
            return [];
        }

        public override bool Accept(in Delivery delivery) => true;

        public override RoundResult Conclude(int round) => ConcludeLater(round)();

        public override Func<RoundResult> ConcludeLater(int round)
        {
            calls.Add($"act {round}");
            return () =>
            {
                calls.Add($"measure {round}");
                return new(round) { Converged = round == 2 };
            };
        }
    }
}
