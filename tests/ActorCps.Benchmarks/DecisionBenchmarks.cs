using BenchmarkDotNet.Attributes;

namespace ActorCps.Benchmarks;

/// <summary>
/// One decision over 15,000 readings of 64 bytes on the paper's radio. It should fit a slot of 0.5 ms.
/// The rounds take turns, so that the branch predictor cannot learn one by heart.
/// </summary>
[MemoryDiagnoser]
public class DecisionBenchmarks
{
    private readonly HybridPolicy policy = new();
    private readonly PricedOffer[][] rounds = [.. Enumerable.Range(1, 16).Select(Offers)];
    private int next;

    [Benchmark]
    public int Hybrid() =>
        policy.Grant(new SchedulingRound(new ArraySegment<PricedOffer>(rounds[next++ % rounds.Length]), budget: 30_000)).Count();

    private static PricedOffer[] Offers(int round) => [.. Enumerable.Range(0, 15_000).Select(device =>
    {
        var random = new RandomSource(1).At(device, round);
        var gain = Math.Sqrt(2 * random.Exponential());
        return new PricedOffer(device, 0, 0, 512, random.Uniform(0, 30), gain, Radio.Blocks(512, 90 * Math.Log2(1 + gain)));
    })];
}
