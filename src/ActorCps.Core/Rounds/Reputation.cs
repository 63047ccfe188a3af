namespace ActorCps;

/// <summary>
/// The defence against inflated reports: a factor in (0, 1] on each device's utilities. In a round in which a device
/// delivers, let r be the appraised over the reported utility, at most 1. The factor falls to r at once, and rises
/// halfway to r, so that a liar gains little from an honest round now and then.
/// </summary>
internal sealed class Reputation(int devices)
{
    private const double Floor = 1e-15;

    private readonly double[] trust = [.. Enumerable.Repeat(1.0, devices)];
    private readonly SortedDictionary<int, (double Reported, double Appraised)> evidence = [];

    public double[] Factors() => [.. trust];

    public void Note(int device, double reported, double appraised)
    {
        var sums = evidence.GetValueOrDefault(device);
        evidence[device] = (sums.Reported + reported, sums.Appraised + (double.IsFinite(appraised) ? appraised : 0));
    }

    public void CloseRound()
    {
        foreach (var (device, (reported, appraised)) in evidence)
        {
            var ratio = appraised < reported ? Math.Max(Floor, appraised / reported) : 1;
            trust[device] = Math.Min(ratio, (trust[device] + ratio) / 2);
        }

        evidence.Clear();
    }

    public void Save(BinaryWriter writer) => writer.WriteArray(trust);

    public void Load(BinaryReader reader) => reader.ReadInto(trust.AsSpan());
}
