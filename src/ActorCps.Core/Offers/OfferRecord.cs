namespace ActorCps;

/// <summary>One offer and what became of it: a row of offers.csv.</summary>
/// <param name="Offer">
/// The offer as the scheduler saw it. Its blocks are <see cref="long.MaxValue"/> if the channel carries nothing.
/// </param>
/// <param name="Outcome">Why it did or did not arrive.</param>
/// <param name="FirstBlock">The first of its consecutive resource blocks, from 0; −1 if it was not granted.</param>
public readonly record struct OfferRecord(PricedOffer Offer, Outcome Outcome, long FirstBlock)
{
    /// <summary>True if it was given blocks, whether or not it arrived.</summary>
    public bool Granted => Outcome.WasGranted();
}
