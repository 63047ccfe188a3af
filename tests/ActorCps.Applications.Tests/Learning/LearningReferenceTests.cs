using ActorCps.TestKit;

namespace ActorCps.Applications.Tests;

/// <summary>The presets on MNIST, beside the mean and deviation of an independent implementation in NumPy.</summary>
public sealed class LearningReferenceTests : CellTestKit
{
    [DataFact("mnist")]
    public void Federated_learning_reaches_nine_tenths_about_when_the_reference_does() =>
        AssertAgrees(RoundsTo("federated", "unlimited", 0.9, seeds: 1), 36.3, 1.9, 10);

    [LongTheory("mnist")]
    [InlineData("federated", "channel", 0.9, 10, 49.9, 6.1)]
    [InlineData("federated", "utility", 0.9, 10, 44.0, 2.9)]
    [InlineData("federated", "hybrid", 0.9, 10, 43.8, 3.6)]
    [InlineData("federated", "unlimited", 0.9, 10, 36.3, 1.9)]
    [InlineData("edge-learning", "channel", 0.95, 5, 18.2, 2.9)]
    [InlineData("edge-learning", "utility", 0.95, 5, 13.4, 1.3)]
    [InlineData("edge-learning", "hybrid", 0.95, 5, 8.6, 0.5)]
    public void The_rounds_to_a_target_agree_with_the_reference(
        string name, string policy, double target, int seeds, double mean, double deviation) =>
        AssertAgrees(RoundsTo(name, policy, target, seeds), mean, deviation, seeds);

    [LongFact("mnist")]
    public void Adaptive_closes_nine_tenths_of_the_gap_in_federated_learning()
    {
        double Rounds(string policy) => RoundsTo("federated", policy, 0.9, seeds: 10).Average();
        var hybrid = Rounds("hybrid");
        Assert.InRange((hybrid - Rounds("adaptive")) / (hybrid - Rounds("unlimited")), 0.9, double.MaxValue);
    }

    [LongFact("mnist")]
    public void Adaptive_saves_a_quarter_of_the_rounds_in_edge_learning() => Assert.InRange(
        RoundsTo("edge-learning", "adaptive", 0.95, seeds: 5).Average() / RoundsTo(
            "edge-learning", "hybrid", 0.95, seeds: 5).Average(), 0, 0.75);

    /// <summary>Within three standard errors of the difference between the two means.</summary>
    private static void AssertAgrees(int[] rounds, double mean, double deviation, int seeds) =>
        Assert.Equal(mean, rounds.Average(), 3 * deviation * Math.Sqrt((1.0 / seeds) + (1.0 / rounds.Length)));

    private int[] RoundsTo(string name, string policy, double target, int seeds) => [.. Enumerable.Range(101, seeds).Select(seed =>
    {
        var cell = StartCell(new Scenario(name).With("seed", seed), policy);
        cell.TracesOffers = false;
        var report = cell.Step();
        while (report.Goal < target)
        {
            report = cell.Step();
        }

        return report.Round;
    })];
}
