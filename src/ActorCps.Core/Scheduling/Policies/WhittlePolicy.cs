using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// Ranks by the Whittle index per block. For a device whose reading has been worth f(1), …, f(h) in the h rounds since it was last
/// heard, the index is <c>h·f(h) − f(1) − … − f(h − 1)</c>: the price of a grant at which waiting once more costs it as much as
/// sending. The policy remembers the f that it has seen, so it needs no model. It fills a round without an offer in by a straight
/// line, and where f has fallen the index is f(h) itself. Of several offers, a device's best counts.
/// </summary>
internal sealed class WhittlePolicy(int devices = 0)
    : Policy("whittle", "The Whittle index per block: counts how fast waiting gets dearer")
{
    private readonly Wait[] waits = new Wait[devices];
    private PricedOffer[] indexed = [];

    public override Policy Start(RunContext context) => new WhittlePolicy(context.Devices);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override IEnumerable<int> Grant(SchedulingRound round)
    {
        var offers = round.OfferSpan;
        indexed = indexed.Length < offers.Length ? new PricedOffer[offers.Length] : indexed;
        for (int first = 0, end = 0; first < offers.Length; first = end)
        {
            var worth = 0.0;
            for (; end < offers.Length && offers[end].Device == offers[first].Device; end++)
            {
                worth = Math.Max(worth, offers[end].Utility);
            }

            var index = IndexOf(offers[first].Device, worth, round);
            for (var i = first; i < end; i++)
            {
                indexed[i] = offers[i] with { Utility = worth > 0 ? offers[i].Utility / worth * index : 0 };
            }
        }

        return BestBuy.Grant(round.WithOffers(new(indexed, 0, offers.Length)));
    }

    public override void Save(BinaryWriter writer) => writer.WriteArray(waits);

    public override void Load(BinaryReader reader) => reader.ReadInto(waits.AsSpan());

    private double IndexOf(int device, double worth, SchedulingRound round)
    {
        var heardAt = round.History.LastDelivered(device);
        var wait = waits[device].SeenAt > heardAt ? waits[device] : new Wait(heardAt, LastWorth: 0, Sum: 0);
        var unseenRounds = round.Number - wait.SeenAt - 1;
        var earlier = wait.Sum + (unseenRounds * (wait.LastWorth + worth) / 2);
        waits[device] = new(round.Number, worth, earlier + worth);
        var index = ((round.Number - heardAt) * worth) - earlier;
        return index > worth ? Math.Min(index, double.MaxValue) : worth;
    }

    /// <summary>A device's last offer, and the sum of its worths from when it was last heard up to that one.</summary>
    private readonly record struct Wait(long SeenAt, double LastWorth, double Sum);
}
