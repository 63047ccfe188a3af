namespace ActorCps.Applications;

/// <summary>
/// Each round a link's time is uniform between its best, the free-flow time, and its worst. The operator knows both.
/// </summary>
internal sealed class Traffic
{
    private readonly RandomSource random;

    public Traffic(RoadNetwork roads, double mostSlowdown, RandomSource seed)
    {
        random = seed.For("link time");

        // No route uses a closed link, so its sensor may read anything that is finite.
        Best = Array.ConvertAll(roads.Links, link => link.IsOpen ? link.FreeFlowTime : 0);
        Worst = [.. Best.Select((best, link) => best * (1 + random.At(link, 0).Uniform(0, mostSlowdown)))];
    }

    public double[] Best { get; }

    public double[] Worst { get; }

    public double Range(int link) => Worst[link] - Best[link];

    /// <summary>The true time. Only the sensor and the scoring may ask for it.</summary>
    public double Time(int link, int round) => Math.Min(Worst[link], random.At(link, round).Uniform(Best[link], Worst[link]));
}
