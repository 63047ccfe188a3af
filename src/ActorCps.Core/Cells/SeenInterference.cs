namespace ActorCps;

/// <summary>What a base station expects to hear of other cells on one block, from earlier rounds alone.</summary>
/// <param name="margin">A factor on it.</param>
/// <param name="keepsPeaks">Where any excess loses an upload, it follows a rise at once, and a fall slowly.</param>
internal sealed class SeenInterference(double margin, bool keepsPeaks)
{
    private double? seenW;

    /// <summary>False until a round has been heard. Nothing is expected until then.</summary>
    public bool IsKnown => seenW is not null;

    public double ExpectedW => margin * (seenW ?? 0);

    public void Note(double heardW)
    {
        var before = seenW ?? heardW;
        var recency = !keepsPeaks ? 0.3 : heardW > before ? 1 : 0.1;
        seenW = before + (recency * (heardW - before));
    }

    public void Save(BinaryWriter writer) => writer.Write(seenW ?? double.NaN);

    public void Load(BinaryReader reader) => seenW = reader.ReadDouble() is var saved && !double.IsNaN(saved) ? saved : null;
}
