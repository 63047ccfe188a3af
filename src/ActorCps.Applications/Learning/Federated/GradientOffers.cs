namespace ActorCps.Applications;

/// <summary>How both sides value a gradient, in each encoding that the run allows.</summary>
/// <param name="length">The values in a gradient.</param>
/// <param name="encodings">The encodings.</param>
/// <param name="noteBytes">What follows each encoded gradient.</param>
internal sealed class GradientOffers(int length, int[] encodings, int noteBytes)
{
    /// <summary>The operator has no gradient to try the encodings on, so it takes the share that they keep of normal noise.</summary>
    private readonly Lazy<double[]> usualFidelity = new(() =>
    {
        var random = new RandomSource(0).For("fidelity").At(0, 0);
        float[] noise = [.. Enumerable.Range(0, 4096).Select(_ => (float)random.Normal())];
        return Array.ConvertAll(encodings, encoding => 1 - (VectorCodec.All[encoding].SquaredError(noise) / Magnitudes.Energy(noise)));
    });

    /// <summary>True if an encoding is biased, so that devices must carry its error into their next upload.</summary>
    public bool NeedsFeedback => encodings.Any(encoding => VectorCodec.All[encoding] == VectorCodec.TopK);

    public WorkloadTraits Traits => WorkloadTraits.OfOneOffer([.. encodings.Select(BitsOf)]);

    /// <summary>The share of a gradient's worth that an encoding usually keeps.</summary>
    public double FidelityOf(int encoding) => usualFidelity.Value[Array.IndexOf(encodings, encoding)];

    /// <summary>‖d·g‖², for the share d.</summary>
    public static double Worth(double share, ReadOnlySpan<float> gradient) => share * share * Magnitudes.Energy(gradient);

    /// <summary>A gradient that is not finite is not offered. One that is late will count for less, by a discount.</summary>
    public Offer[] Reported(int device, double share, float[] gradient, double discount)
    {
        var worth = Worth(share, gradient);
        return double.IsFinite(worth) && Magnitudes.AreFinite(gradient)
            ? Array.ConvertAll(encodings, encoding =>
                Offer(device, encoding, discount * discount * (worth - (share * share * VectorCodec.All[encoding].SquaredError(gradient)))))
            : [];
    }

    public IEnumerable<Offer> Expected(int device, double worth) =>
        encodings.Zip(usualFidelity.Value, (encoding, fidelity) => Offer(device, encoding, worth * fidelity));

    private Offer Offer(int device, int encoding, double utility) =>
        new(device, Item: 0, BitsOf(encoding), Math.Max(0, utility), encoding);

    private long BitsOf(int encoding) => VectorCodec.All[encoding].Bits(length) + (8L * noteBytes);
}
