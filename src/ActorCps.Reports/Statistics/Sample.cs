namespace ActorCps.Experiments;

/// <summary>
/// One measure of one policy, seed by seed. A run that diverged, or never reached a target, has no value. The sample then
/// has no mean either: leaving such runs out would flatter the policy, and any stand-in would be invented.
/// </summary>
public sealed class Sample
{
    internal Sample(IReadOnlyList<RunSummary> runs, Func<RunSummary, double?> measure)
    {
        var values = new double[runs.Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = measure(runs[i]) ?? double.NaN;
            Missing += double.IsFinite(values[i]) ? 0 : 1;
        }

        Values = values;
        Estimate = Missing == 0 ? Estimate.Of(Values) : null;
    }

    /// <summary>In the order of the seeds; NaN where a run has no value.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>How many runs have no value.</summary>
    public int Missing { get; }

    /// <summary>The mean and its interval; null if a value is missing.</summary>
    public Estimate? Estimate { get; }

    /// <summary>The median, counting a missing value as larger than any other. It exists while fewer than half are missing.</summary>
    public double? Median
    {
        get
        {
            if (2 * Missing >= Values.Count)
            {
                return null;
            }

            var known = Values.Where(double.IsFinite).ToArray();
            Array.Sort(known);
            return (known[(Values.Count - 1) / 2] + known[Values.Count / 2]) / 2;
        }
    }
}
