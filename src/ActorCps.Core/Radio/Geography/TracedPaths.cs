namespace ActorCps;

/// <summary>
/// Devices go straight from each sample of their trace to the next. Round 1 is at the file's earliest time. Before its first sample
/// and after its last a device is absent, and counts as standing there.
/// </summary>
internal sealed class TracedPaths : IMovement
{
    /// <summary>Three rounds of 0.1 s must reach a sample at 0.3 s.</summary>
    public const double SlackS = 1e-6;

    private readonly int[] firstSamples;
    private readonly double[] timesS;
    private readonly MapPoint[] points;
    private readonly HexGrid? wrapping;
    private readonly double intervalS;
    private readonly double updateM;

    /// <summary>For each sample, how far its device has come.</summary>
    private readonly double[] travelledM;

    /// <param name="context">The run.</param>
    /// <param name="times">When the samples were taken.</param>
    /// <param name="points">The samples on the network's map.</param>
    /// <param name="wrapping">The grid, if it has wraparound.</param>
    public TracedPaths(RunContext context, SampleTimes times, MapPoint[] points, HexGrid? wrapping)
    {
        this.points = points;
        this.wrapping = wrapping;
        firstSamples = times.FirstSamples;
        timesS = times.Seconds;
        intervalS = context.Get(RadioKeys.Interval);
        updateM = context.Get(GeographyKeys.Update);
        travelledM = new double[firstSamples[context.Devices]];
        for (var device = 0; device < context.Devices; device++)
        {
            for (var sample = firstSamples[device] + 1; sample <= LastSample(device); sample++)
            {
                travelledM[sample] = travelledM[sample - 1] + (points[sample] - points[sample - 1]).Length;
            }
        }
    }

    public bool Moves(int device) => travelledM[LastSample(device)] > 0;

    public bool IsPresent(int device, int round) =>
        TimeOf(round) >= timesS[firstSamples[device]] - SlackS && TimeOf(round) <= timesS[LastSample(device)] + SlackS;

    /// <summary>The first round on the stretch that the device is on, found by doubling and halving: most are short.</summary>
    public int LastUpdate(int device, int round)
    {
        var stretch = StretchAt(device, round);
        if (stretch == 0)
        {
            return 1;
        }

        // In round 1 the device is on stretch 0, so the search ends there at the latest.
        var on = round;
        var before = round - 1;
        while (StretchAt(device, before) == stretch)
        {
            on = before;
            before = Math.Max(1, round - (2 * (round - before)));
        }

        while (on - before > 1)
        {
            var middle = before + ((on - before) / 2);
            (before, on) = StretchAt(device, middle) == stretch ? (before, middle) : (middle, on);
        }

        return on;
    }

    public (MapPoint Position, double TravelledM) At(int device, int round)
    {
        var (sample, share) = Locate(device, round);
        var position = share > 0 ? points[sample] + (share * (points[sample + 1] - points[sample])) : points[sample];
        return (wrapping?.Wrap(position) ?? position, Travelled(sample, share));
    }

    private int LastSample(int device) => firstSamples[device + 1] - 1;

    private double TimeOf(int round) => (round - 1) * intervalS;

    /// <summary>A path is cut into stretches of one update each. The first is shorter, so that devices do not update in step.</summary>
    private double StretchAt(int device, int round)
    {
        var (sample, share) = Locate(device, round);
        return Math.Floor((Travelled(sample, share) / updateM) + (device % 64 / 64.0));
    }

    private double Travelled(int sample, double share) => share > 0
        ? Math.Min(travelledM[sample + 1], travelledM[sample] + (share * (travelledM[sample + 1] - travelledM[sample])))
        : travelledM[sample];

    /// <summary>The sample that a device passed last, and the share of the way to the next that it has come.</summary>
    private (int Sample, double Share) Locate(int device, int round)
    {
        var first = firstSamples[device];
        var own = timesS.AsSpan(first..firstSamples[device + 1]);
        var timeS = TimeOf(round);
        var found = own.BinarySearch(timeS);
        var passed = found >= 0 ? found : ~found - 1;
        if (passed < 0 || passed == own.Length - 1)
        {
            return (first + Math.Max(0, passed), 0);
        }

        return (first + passed, (timeS - own[passed]) / (own[passed + 1] - own[passed]));
    }
}
