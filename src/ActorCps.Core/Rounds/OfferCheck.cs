using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>Holds an application's offers to their order and their ranges.</summary>
internal static class OfferCheck
{
    public const string RuleOfRevalue = "Revalue must return one finite utility, not below 0, for each offer.";

    /// <summary>Returns true if some item is offered in more than one encoding.</summary>
    /// <exception cref="RunFailedException">They break a rule.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Run(Offer[] offers, StationPlan plan, int round)
    {
        var devices = plan.Layout.Devices;
        var previous = new Offer(-1, 0, 0, 0);
        var hasAlternatives = false;
        foreach (var offer in offers)
        {
            if ((uint)offer.Device >= devices || offer.Item < 0 || offer.Bits < 1 || (uint)offer.Encoding >= plan.Encodings)
            {
                throw Fail(plan, round, $"{offer} names an unknown device, item or encoding, or has no bits.");
            }

            if (!Follows(offer, previous))
            {
                throw Fail(plan, round, $"{offer} is repeated or out of order. List offers by device, then item, then encoding.");
            }

            hasAlternatives |= offer.Device == previous.Device && offer.Item == previous.Item;
            previous = offer;
        }

        return hasAlternatives;
    }

    public static RunFailedException Fail(StationPlan plan, int round, string problem) =>
        RunFailedException.Blame(plan.ApplicationLabel, round, new InvalidOperationException(problem));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Follows(in Offer offer, in Offer previous)
    {
        if (offer.Device != previous.Device)
        {
            return offer.Device > previous.Device;
        }

        return offer.Item != previous.Item ? offer.Item > previous.Item : offer.Encoding > previous.Encoding;
    }
}
