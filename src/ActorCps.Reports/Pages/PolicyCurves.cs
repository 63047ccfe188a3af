using System.Text.Json;

namespace ActorCps.Experiments;

/// <summary>
/// One policy's measures by round, over seeds. Rounds fall into bins; a run adds its mean in a bin as one value, so that
/// the interval is over seeds, which are independent, and never over rounds, which are not. A point needs a value from every
/// seed, since a mean over the rest would jump, and flatter the policy. So a line ends where the first seed diverges.
/// </summary>
/// <param name="name">The policy.</param>
/// <param name="isState">
/// For each column, whether it tells of the operator's state and not of the uplink. Those have intervals, and a run that has
/// converged keeps its last value in them.
/// </param>
/// <param name="finished">The policy's finished runs.</param>
/// <param name="step">The rounds in a bin.</param>
internal sealed class PolicyCurves(string name, bool[] isState, IReadOnlyList<RunSummary> finished, int step)
{
    private readonly int columns = isState.Length;
    private readonly Dictionary<int, RunSummary> runs = finished.ToDictionary(run => run.Seed);
    private readonly int lastBin = finished.Select(run => (run.Rounds - 1) / step).DefaultIfEmpty().Max();
    private readonly Moments[] points = new Moments[PageLimits.Points * isState.Length];
    private readonly double[] sums = new double[isState.Length];
    private readonly int[] counts = new int[isState.Length];
    private readonly double[] goals = new double[PageLimits.GoalSample];
    private int openSeed, openBin, bins, seeds, keptGoals;
    private long seenGoals, goalStride = 1;

    public string Name => name;

    /// <summary>Takes a round's values, the goal first. Values that are not finite leave a gap.</summary>
    public void Add(int seed, int round, double[] values)
    {
        // A run that is under way would cut the line of the finished ones short.
        var run = runs.GetValueOrDefault(seed);
        if (run is null && runs.Count > 0)
        {
            return;
        }

        seeds += round == 1 ? 1 : 0;
        var bin = (round - 1) / step;
        if (seed != openSeed || bin != openBin)
        {
            CloseBin();
            openSeed = seed;
            openBin = bin;
        }

        if (!double.IsFinite(values[0]))
        {
            Array.Clear(sums);
            Array.Clear(counts);
            return;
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
        if (run is { Status: "converged" } && round == run.Rounds)
        {
            Hold(values, firstBin: bin + 1);
        }
    }

    public void Write(Utf8JsonWriter json, IReadOnlyList<string> names)
    {
        CloseBin();
        json.WriteString("name", name);
        json.Values("goals", goals.AsSpan(0, keptGoals));
        json.WriteStartArray("curves");
        var means = new double[bins];
        var halves = new double[bins];
        for (var column = 0; column < columns; column++)
        {
            var hasInterval = false;
            for (var bin = 0; bin < bins; bin++)
            {
                ref var point = ref points[(bin * columns) + column];
                means[bin] = point.Count == seeds ? point.Mean : double.NaN;
                halves[bin] = isState[column] && point.Count == seeds && seeds > 1 ? point.HalfWidth : double.NaN;
                hasInterval |= double.IsFinite(halves[bin]);
            }

            json.WriteStartObject();
            json.WriteString("name", names[column]);
            var length = Array.FindLastIndex(means, double.IsFinite) + 1;
            json.Values("mean", means.AsSpan(0, length));
            json.Values("half", halves.AsSpan(0, hasInterval ? length : 0));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void Hold(double[] values, int firstBin)
    {
        for (var column = 0; column < columns; column++)
        {
            for (var bin = firstBin; bin <= lastBin && isState[column] && double.IsFinite(values[column]); bin++)
            {
                points[(bin * columns) + column].Add(values[column]);
            }
        }
    }

    private void CloseBin()
    {
        for (var column = 0; column < columns; column++)
        {
            if (counts[column] > 0)
            {
                points[(openBin * columns) + column].Add(sums[column] / counts[column]);
                sums[column] = 0;
                counts[column] = 0;
            }
        }
    }

    /// <summary>Keeps evenly spaced goal values for the histogram: when the store is full, every other one goes.</summary>
    private void KeepGoal(double goal)
    {
        if (seenGoals++ % goalStride != 0)
        {
            return;
        }

        if (keptGoals == goals.Length)
        {
            keptGoals = keptGoals / 2;
            goalStride = goalStride * 2;
            for (var i = 0; i < keptGoals; i++)
            {
                goals[i] = goals[2 * i];
            }
        }

        goals[keptGoals++] = goal;
    }
}
