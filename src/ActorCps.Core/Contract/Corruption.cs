namespace ActorCps;

/// <summary>How a faulty device spoils its values in one round.</summary>
/// <param name="Mode">"noise" adds normal noise, "flip" changes the sign, and "nan" sends NaN.</param>
/// <param name="Scale">The noise's deviation as a multiple of the values' root mean square, or the factor on a flipped value.</param>
/// <param name="Random">A source that is this device's alone.</param>
/// <param name="Round">The round.</param>
internal sealed record Corruption(string Mode, double Scale, RandomSource Random, int Round)
{
    public double Apply(double value, int item)
    {
        var stream = Random.At(item, Round);
        return Spoil(value, Math.Abs(value), ref stream);
    }

    public void Apply(Span<float> values, int item)
    {
        var energy = 0.0;
        foreach (var value in values)
        {
            energy += (double)value * value;
        }

        var size = Math.Sqrt(energy / values.Length);
        var stream = Random.At(item, Round);
        foreach (ref var value in values)
        {
            value = (float)Spoil(value, size, ref stream);
        }
    }

    private double Spoil(double value, double size, ref RandomStream stream) => Mode switch
    {
        "noise" => value + (Scale * size * stream.Normal()),
        "flip" => -Scale * value,
        _ => double.NaN,
    };
}
