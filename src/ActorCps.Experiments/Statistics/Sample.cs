namespace ActorCps.Experiments;

/// <summary>
/// One measure of one policy, seed by seed. A run that diverged, or never reached a target, has no value. The sample then
/// has no mean either: leaving such runs out would flatter the policy, and any stand-in would be invented.
/// </summary>
internal sealed class Sample
{
    public Sample(IReadOnlyList<RunSummary> runs, Func<RunSummary, double?> measure)
    {
        Values = new double[runs.Count];
        for (var i = 0; i < Values.Length; i++)
        {
            Values[i] = measure(runs[i]) ?? double.NaN;
            Missing += double.IsFinite(Values[i]) ? 0 : 1;
        }

        Estimate = Missing == 0 ? Estimate.Of(Values) : null;
    }

    /// <summary>In the order of the seeds; NaN where a run has no value.</summary>
    public double[] Values { get; }

    public int Missing { get; }

    public Estimate? Estimate { get; }

    /// <summary>The median, counting a missing value as larger than any other. It exists while fewer than half are missing.</summary>
    public double? Median
    {
        get
        {
            if (2 * Missing >= Values.Length)
            {
                return null;
            }

            var known = Array.FindAll(Values, double.IsFinite);
            Array.Sort(known);
            return (known[(Values.Length - 1) / 2] + known[Values.Length / 2]) / 2;
        }
    }
}
