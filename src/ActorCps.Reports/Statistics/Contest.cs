namespace ActorCps.Experiments;

/// <summary>
/// The policies ranked on one measure. The leader has the best mean among the contenders that have a value on every seed;
/// a tie goes to the one listed first. A bound is no contender.
/// </summary>
public sealed class Contest
{
    private readonly List<Margin> margins = [];
    private readonly List<PolicyResult> unranked = [];

    internal Contest(IReadOnlyList<PolicyResult> policies, Func<PolicyResult, Sample> measure, bool lowerIsBetter)
    {
        Sample? best = null;
        foreach (var policy in policies)
        {
            var sample = measure(policy);
            if (policy.Bound)
            {
                continue;
            }

            if (sample.Estimate is not { Mean: var mean })
            {
                unranked.Add(policy);
            }
            else if (best is null || (lowerIsBetter ? mean < best.Estimate!.Mean : mean > best.Estimate!.Mean))
            {
                Leader = policy;
                best = sample;
            }
        }

        foreach (var policy in policies)
        {
            if (policy != Leader && !policy.Bound && !unranked.Contains(policy))
            {
                var margin = Margin.Of(best!.Values, policy.Name, measure(policy).Values, lowerIsBetter);
                Baseline ??= margin;
                margins.Insert(margins.FindLastIndex(other => other.Difference.Mean <= margin.Difference.Mean) + 1, margin);
            }
        }
    }

    /// <summary>The contender with the best mean; null if none has a value on every seed.</summary>
    public PolicyResult? Leader { get; }

    /// <summary>The leader's margin over each other ranked contender, the closest first.</summary>
    public IReadOnlyList<Margin> Margins => margins;

    /// <summary>Its margin over the rival that the scenario lists first, which is by custom the one to beat.</summary>
    internal Margin? Baseline { get; }

    /// <summary>Contenders with a run that has no value.</summary>
    public IReadOnlyList<PolicyResult> Unranked => unranked;

    /// <summary>The rivals whose interval does not put them behind the leader.</summary>
    public IReadOnlyList<Margin> Unsettled => margins.FindAll(margin => !margin.Difference.IsSurelyPositive);
}
