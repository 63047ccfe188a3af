using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>
/// Expects a meter's load from the time of day and from its last reading that arrived. Its usual load is halfway between its mean
/// and its smoothed mean for that time of day, since a few days of history say little of any one time. The last reading's
/// deviation from the usual then fades each round by the meter's own correlation from one reading to the next.
/// </summary>
internal sealed class RecentForecast
{
    /// <summary>The mean for a time of day is smoothed over this part of a day on either side.</summary>
    private const double SmoothingDays = 1.0 / 24;

    private readonly int historyLength;
    private readonly int readingsADay;
    private readonly float[][] usualKw;
    private readonly double[] persistence;

    /// <summary>What is left of each last deviation in <see cref="fadedTo"/>.</summary>
    private readonly double[] deviationKw;

    private int fadedTo;

    /// <param name="past">Gives a device's history, and nothing later.</param>
    /// <param name="devices">How many there are.</param>
    /// <param name="readingsADay">How many readings make a day; 1 if the time of day is not to count.</param>
    public RecentForecast(Func<int, double[]> past, int devices, int readingsADay)
    {
        this.readingsADay = readingsADay;
        usualKw = new float[devices][];
        persistence = new double[devices];
        deviationKw = new double[devices];
        for (var device = 0; device < devices; device++)
        {
            var history = past(device);
            historyLength = history.Length;
            usualKw[device] = UsualOf(history, readingsADay);
            persistence[device] = PersistenceOf(history, usualKw[device]);
            deviationKw[device] = history[^1] - Usual(device, round: 0);
        }
    }

    /// <summary>Fills in each device's expected load. Rounds are asked for in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Expect(int round, Span<double> kw)
    {
        for (; fadedTo < round; fadedTo++)
        {
            for (var device = 0; device < kw.Length; device++)
            {
                // Subnormal numbers are slow.
                deviationKw[device] = Math.Abs(deviationKw[device]) < 1e-100 ? 0 : deviationKw[device] * persistence[device];
            }
        }

        for (var device = 0; device < kw.Length; device++)
        {
            kw[device] = Usual(device, round) + deviationKw[device];
        }
    }

    /// <summary>Takes a reading of the round that was asked for last.</summary>
    public void Note(int device, double kw) => deviationKw[device] = kw - Usual(device, fadedTo);

    public void Save(BinaryWriter writer)
    {
        writer.Write(fadedTo);
        writer.WriteArray(deviationKw);
    }

    public void Load(BinaryReader reader)
    {
        fadedTo = reader.ReadInt32();
        reader.ReadInto(deviationKw.AsSpan());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] UsualOf(double[] history, int readingsADay)
    {
        var sums = new double[readingsADay];
        var counts = new int[readingsADay];
        for (var reading = 0; reading < history.Length; reading++)
        {
            sums[reading % readingsADay] += history[reading];
            counts[reading % readingsADay]++;
        }

        var mean = sums.Sum() / history.Length;
        var reach = (int)(SmoothingDays * readingsADay);
        var usual = new float[readingsADay];
        for (var time = 0; time < readingsADay; time++)
        {
            var sum = 0.0;
            var count = 0;
            for (var near = time - reach; near <= time + reach; near++)
            {
                sum += sums[(near + readingsADay) % readingsADay];
                count += counts[(near + readingsADay) % readingsADay];
            }

            usual[time] = (float)((mean + (sum / count)) / 2);
        }

        return usual;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double PersistenceOf(double[] history, float[] usual)
    {
        var together = 0.0;
        var squares = 0.0;
        var before = 0.0;
        for (var reading = 0; reading < history.Length; reading++)
        {
            var deviation = history[reading] - usual[reading % usual.Length];
            together += deviation * before;
            squares += deviation * deviation;
            before = deviation;
        }

        return together > 0 ? together / squares : 0;
    }

    private double Usual(int device, int round) => usualKw[device][(historyLength + round - 1) % readingsADay];
}
