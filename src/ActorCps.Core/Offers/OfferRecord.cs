namespace ActorCps;

/// <summary>One offer and what became of it: a row of offers.csv.</summary>
/// <param name="Offer">
/// The offer as the scheduler saw it. Its blocks are <see cref="long.MaxValue"/> if the channel carries nothing.
/// </param>
/// <param name="Outcome">Why it did or did not arrive.</param>
/// <param name="FirstBlock">The first of its consecutive resource blocks, from 0; −1 if it was not granted.</param>
public readonly record struct OfferRecord(PricedOffer Offer, Outcome Outcome, long FirstBlock)
{
    /// <summary>The cell whose base station had it. Each cell counts its own blocks.</summary>
    public int Cell { get; init; }

    /// <summary>In a network or with <c>"mcs"</c>: its device's power on one block, in watts. Otherwise 0.</summary>
    public double PowerW { get; init; }

    /// <summary>In a network or with <c>"mcs"</c>: the linear SINR that it met, if it was sent. Otherwise 0.</summary>
    public double Sinr { get; init; }

    /// <summary>True if it was given blocks, whether or not it arrived.</summary>
    public bool Granted => Outcome.WasGranted();
}
