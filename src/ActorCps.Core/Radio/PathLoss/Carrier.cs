namespace ActorCps;

/// <summary>A carrier frequency, with the logarithm that every path loss needs.</summary>
internal readonly struct Carrier(double ghz)
{
    public double Ghz { get; } = ghz;

    public double Log10 { get; } = PortableMath.Log10(ghz);
}
