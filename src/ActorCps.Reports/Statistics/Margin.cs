namespace ActorCps.Experiments;

/// <summary>How far one policy is ahead of a rival, paired by seed. Positive is better, whichever way the measure runs.</summary>
/// <param name="Rival">The policy compared with.</param>
/// <param name="Difference">In the measure's unit.</param>
/// <param name="Share">As a share of the rival's mean; null unless that mean is surely above 0.</param>
/// <param name="Wins">The seeds on which it is strictly ahead.</param>
public sealed record Margin(string Rival, Estimate Difference, Estimate? Share, int Wins)
{
    /// <summary>True if the two are equal on every seed.</summary>
    public bool IsTie => Difference.Mean == 0 && Wins == 0;

    internal static Margin Of(IReadOnlyList<double> own, string rival, IReadOnlyList<double> theirs, bool lowerIsBetter)
    {
        var wins = 0;
        for (var i = 0; i < own.Count; i++)
        {
            wins += (lowerIsBetter ? own[i] < theirs[i] : own[i] > theirs[i]) ? 1 : 0;
        }

        var ratio = Estimate.Of(theirs).Mean > 0 ? Estimate.OfRatio(own, theirs) : null;
        var share = ratio is null ? null
            : lowerIsBetter ? new Estimate(ratio.Seeds, 1 - ratio.Mean, 1 - ratio.High, 1 - ratio.Low)
            : new Estimate(ratio.Seeds, ratio.Mean - 1, ratio.Low - 1, ratio.High - 1);
        return new(rival, lowerIsBetter ? Estimate.OfDifference(theirs, own) : Estimate.OfDifference(own, theirs), share, wins);
    }
}
