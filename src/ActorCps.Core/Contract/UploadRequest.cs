namespace ActorCps;

/// <summary>What a device has been granted.</summary>
/// <param name="Round">The round, from 1.</param>
/// <param name="Item">The granted item.</param>
/// <param name="Encoding">The granted encoding.</param>
public readonly record struct UploadRequest(int Round, int Item, int Encoding = 0)
{
    /// <summary>True if a <c>corrupt</c> fault has struck this upload, so that <see cref="Distort(double)"/> changes values.</summary>
    public bool IsCorrupt => Corruption is not null;

    internal Corruption? Corruption { get; init; }

    /// <summary>Pass a value through this before encoding it: a <c>corrupt</c> fault acts here.</summary>
    public double Distort(double value) => Corruption?.Apply(value, Item) ?? value;

    /// <summary>Pass values through this before encoding them: a <c>corrupt</c> fault changes them in place.</summary>
    public void Distort(Span<float> values) => Corruption?.Apply(values, Item);
}
