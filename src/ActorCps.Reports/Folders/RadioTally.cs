namespace ActorCps.Experiments;

/// <summary>What the receivers of a run met, summed over its cells and rounds.</summary>
/// <param name="Offers">The offers that were made.</param>
/// <param name="OffersWithoutSignal">Those too weak to be carried at all.</param>
/// <param name="Uploads">The uploads that were sent.</param>
/// <param name="Undecoded">Those that the radio could not make out.</param>
/// <param name="FirstAttempts">With <c>"mcs"</c>: the transport blocks that were sent.</param>
/// <param name="FirstAttemptFailures">Those that failed the first time.</param>
/// <param name="Handovers">How often a device changed cells.</param>
public sealed record RadioTally(
    long Offers, long OffersWithoutSignal, long Uploads, long Undecoded, long FirstAttempts, long FirstAttemptFailures, long Handovers);
