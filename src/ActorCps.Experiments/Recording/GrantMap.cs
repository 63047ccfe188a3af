namespace ActorCps.Experiments;

/// <summary>Counts a round's grants in equal ranges of devices: by their numbers, or in the order that the application gives.</summary>
internal sealed class GrantMap
{
    private const int MostRanges = 50;

    private readonly byte[] rangeOf;

    public GrantMap(int devices, DeviceOrder? order)
    {
        rangeOf = new byte[devices];
        var sorted = order?.Devices();
        for (var rank = 0; rank < devices; rank++)
        {
            rangeOf[sorted?[rank] ?? rank] = (byte)((long)rank * Ranges / devices);
        }
    }

    private int Ranges => Math.Min(MostRanges, rangeOf.Length);

    public int[] Count(RoundReport report)
    {
        var counts = new int[Ranges];
        foreach (var grants in report.Grants)
        {
            foreach (ref readonly var grant in grants.AsSpan())
            {
                counts[rangeOf[grant.Offer.Device]]++;
            }
        }

        return counts;
    }
}
