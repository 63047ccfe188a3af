using System.Text.Json;

namespace ActorCps.Experiments;

/// <summary>
/// One policy's measures by round, over seeds. Rounds fall into bins; a run adds its mean in a bin as one value, so that
/// the interval is over seeds, which are independent, and never over rounds, which are not.
/// </summary>
internal sealed class PolicyCurves(string name, int columns)
{
    private readonly Moments[] points = new Moments[PageLimits.Points * columns];
    private readonly double[] sums = new double[columns];
    private readonly int[] counts = new int[columns];
    private readonly double[] goals = new double[PageLimits.GoalSample];
    private int openSeed, openBin, bins, keptGoals;
    private long seenGoals, goalStride = 1;

    public string Name => name;

    /// <summary>Takes a round's values, the goal first. Values that are not finite leave a gap.</summary>
    public void Add(int seed, int bin, double[] values)
    {
        if (seed != openSeed || bin != openBin)
        {
            CloseBin();
            (openSeed, openBin) = (seed, bin);
        }

        bins = Math.Max(bins, bin + 1);
        for (var column = 0; column < columns; column++)
        {
            if (double.IsFinite(values[column]))
            {
                sums[column] += values[column];
                counts[column]++;
            }
        }

        KeepGoal(values[0]);
    }

    public void Write(Utf8JsonWriter json, IReadOnlyList<string> names, bool[] withInterval)
    {
        CloseBin();
        json.WriteString("name", name);
        json.Values("goals", goals.AsSpan(0, keptGoals));
        json.WriteStartArray("curves");
        var (means, halves) = (new double[bins], new double[bins]);
        for (var column = 0; column < columns; column++)
        {
            var hasInterval = false;
            for (var bin = 0; bin < bins; bin++)
            {
                ref var point = ref points[(bin * columns) + column];
                means[bin] = point.Count > 0 ? point.Mean : double.NaN;
                halves[bin] = withInterval[column] && point.Count > 1 ? point.HalfWidth : double.NaN;
                hasInterval |= double.IsFinite(halves[bin]);
            }

            json.WriteStartObject();
            json.WriteString("name", names[column]);
            json.Values("mean", means);
            json.Values("half", hasInterval ? halves : []);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void CloseBin()
    {
        for (var column = 0; column < columns; column++)
        {
            if (counts[column] > 0)
            {
                points[(openBin * columns) + column].Add(sums[column] / counts[column]);
                (sums[column], counts[column]) = (0, 0);
            }
        }
    }

    /// <summary>Keeps evenly spaced goal values for the histogram: when the store is full, every other one goes.</summary>
    private void KeepGoal(double goal)
    {
        if (!double.IsFinite(goal) || seenGoals++ % goalStride != 0)
        {
            return;
        }

        if (keptGoals == goals.Length)
        {
            (keptGoals, goalStride) = (keptGoals / 2, goalStride * 2);
            for (var i = 0; i < keptGoals; i++)
            {
                goals[i] = goals[2 * i];
            }
        }

        goals[keptGoals++] = goal;
    }
}
