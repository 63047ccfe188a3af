namespace ActorCps.Applications;

/// <summary>The law of w, what a grant takes in a round as a multiple of what it usually takes for that device.</summary>
internal sealed class PriceLaw
{
    /// <summary>Every grant takes the same.</summary>
    public static readonly PriceLaw Constant = new([(1, 1)]);

    private readonly double[] values;
    private readonly double[] chanceBelow;
    private readonly double[] meanBelow;

    /// <param name="bins">The values that w takes, ascending, each with how often.</param>
    public PriceLaw(IReadOnlyList<(double Value, double Count)> bins)
    {
        var total = bins.Sum(bin => bin.Count);
        values = [.. bins.Select(bin => bin.Value)];
        chanceBelow = new double[bins.Count + 1];
        meanBelow = new double[bins.Count + 1];
        foreach (var (i, (value, count)) in bins.Index())
        {
            chanceBelow[i + 1] = chanceBelow[i] + (count / total);
            meanBelow[i + 1] = meanBelow[i] + (value * count / total);
        }
    }

    public double Mean => meanBelow[^1];

    public double Highest => values[^1];

    /// <summary>The mean of min(price·w, waiting): the cost of choosing well once w is seen. With it, the chance of waiting.</summary>
    public (double Cost, double ChanceOfWaiting) Choose(double price, double waiting)
    {
        var found = Array.BinarySearch(values, waiting / price);
        var cheaper = found < 0 ? ~found : found + 1;
        var chance = cheaper == values.Length ? 0 : 1 - chanceBelow[cheaper];
        return ((price * meanBelow[cheaper]) + (chance * waiting), chance);
    }
}
