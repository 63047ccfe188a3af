namespace ActorCps.Applications;

/// <summary>
/// What the operator expects of each device: the mean worth of its uploads in a round, averaged half and half with the
/// earlier estimate. A device that was never heard counts as the best so far, so that it gets its turn.
/// </summary>
internal sealed class UtilityHistory(int devices)
{
    private const double Unheard = -1;

    private readonly double[] estimates = [.. Enumerable.Repeat(Unheard, devices)];
    private readonly (double Sum, int Count)[] arrived = new (double, int)[devices];

    public double[] Expect()
    {
        var best = estimates.Max() is > 0 and var most ? most : 1;
        return Array.ConvertAll(estimates, estimate => estimate == Unheard ? best : estimate);
    }

    public void Note(int device, double worth) => arrived[device] = (arrived[device].Sum + worth, arrived[device].Count + 1);

    public void CloseRound()
    {
        for (var device = 0; device < estimates.Length; device++)
        {
            if (arrived[device].Sum / arrived[device].Count is var mean && double.IsFinite(mean))
            {
                estimates[device] = estimates[device] == Unheard ? mean : (estimates[device] + mean) / 2;
            }
        }

        Array.Clear(arrived);
    }

    public void Save(BinaryWriter writer) => writer.WriteArray<double>(estimates);

    public void Load(BinaryReader reader) => reader.ReadInto(estimates.AsSpan());
}
