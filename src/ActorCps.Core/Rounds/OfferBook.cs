using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>The offers of one round, checked and priced in blocks. Its buffers serve round after round.</summary>
internal sealed class OfferBook(StationPlan plan, CellRadio radio)
{
    private Outcome[] outcomes = [];
    private PricedOffer[] eligible = [];
    private int[] positions = [];
    private int count;

    public Offer[] Offers { get; private set; } = [];

    /// <summary>What each offer has come to so far. <see cref="Outcome.NotGranted"/> stands for one still in the running.</summary>
    public Span<Outcome> Outcomes => outcomes.AsSpan(0, Offers.Length);

    /// <summary>The offers that a policy may grant.</summary>
    public ArraySegment<PricedOffer> Eligible => new(eligible, 0, count);

    /// <summary>The place of each eligible offer in <see cref="Offers"/>.</summary>
    public ReadOnlySpan<int> Positions => positions.AsSpan(0, count);

    public int TooLarge { get; private set; }

    public BlockDemand Demand { get; private set; }

    public bool HasAlternatives { get; private set; }

    public void Open(Offer[] offers, ReadOnlySpan<Outcome> fates, int round)
    {
        // An operator whose estimates stand hands over the same array again.
        if (offers != Offers)
        {
            HasAlternatives = OfferCheck.Run(offers, plan, round);
        }

        if (outcomes.Length < offers.Length)
        {
            // Where they have grown once, they will again.
            var room = outcomes.Length == 0 ? offers.Length : offers.Length + (offers.Length / 8);
            outcomes = new Outcome[room];
            eligible = new PricedOffer[room];
            positions = new int[room];
        }

        Offers = offers;
        Outcomes.Clear();
        fates.CopyTo(Outcomes);
    }

    /// <summary>Finds the eligible offers. It may be called again with more blocks.</summary>
    /// <param name="mostBlocks">What one offer may need.</param>
    /// <param name="trust">A factor on each device's utilities, or null.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Price(long mostBlocks, double[]? trust)
    {
        var offers = Offers;
        var kept = 0;
        var tooLarge = 0;
        var neededBlocks = 0L;
        var fewestRefused = Radio.NoSignal;
        var rates = radio.Rates;
        var gains = radio.Gains;
        var slots = radio.Slots;
        for (var i = 0; i < offers.Length; i++)
        {
            ref readonly var offer = ref offers[i];
            if (outcomes[i] is not (Outcome.NotGranted or Outcome.TooLarge or Outcome.NoSignal))
            {
                continue;
            }

            var slot = slots.IsEmpty ? offer.Device : slots[i];
            var blocks = Radio.Blocks(offer.Bits, rates[slot]);
            if (offer.Utility is not (>= 0 and <= double.MaxValue))
            {
                outcomes[i] = Outcome.Invalid;
            }
            else if (blocks <= mostBlocks)
            {
                var utility = trust is null ? offer.Utility : offer.Utility * trust[offer.Device];
                eligible[kept] = new(offer.Device, offer.Item, offer.Encoding, offer.Bits, utility, gains[slot], blocks);
                positions[kept] = i;
                outcomes[i] = Outcome.NotGranted;
                kept++;
                neededBlocks += blocks;
            }
            else
            {
                outcomes[i] = blocks == Radio.NoSignal ? Outcome.NoSignal : Outcome.TooLarge;
                tooLarge++;
                fewestRefused = Math.Min(fewestRefused, blocks);
            }
        }

        count = kept;
        TooLarge = tooLarge;
        Demand = new(kept, neededBlocks, fewestRefused);
    }

    public void Revalue(double[] utilities, int round)
    {
        if (utilities.Length != count || !utilities.All(utility => utility is >= 0 and <= double.MaxValue))
        {
            throw OfferCheck.Fail(plan, round, OfferCheck.RuleOfRevalue);
        }

        for (var i = 0; i < count; i++)
        {
            eligible[i] = eligible[i] with { Utility = utilities[i] };
        }
    }

    /// <summary>Takes each offer's harm off its utility. One that does more harm than good is out of the running.</summary>
    /// <param name="harmsPerBlock">By slot.</param>
    public void Discount(double[] harmsPerBlock)
    {
        for (var i = 0; i < count; i++)
        {
            var harm = eligible[i].Blocks * harmsPerBlock[radio.Slots[positions[i]]];
            eligible[i] = eligible[i] with { Utility = eligible[i].Utility - harm };
        }

        Keep(i => eligible[i].Utility >= 0);
    }

    /// <summary>Leaves in the running only what each device could send together.</summary>
    public void LimitEachDevice(long mostBlocks)
    {
        if (DeviceLimit.FindSurplus(Eligible, mostBlocks) is { Count: > 0 } surplus)
        {
            Keep(i => !surplus.Contains(i));
        }
    }

    /// <summary>Every offer as it stood before the grants.</summary>
    public OfferRecord[] Records(int cell)
    {
        var records = new OfferRecord[Offers.Length];
        for (int i = 0, next = 0; i < records.Length; i++)
        {
            var (device, item, bits, utility, encoding) = Offers[i];
            var slot = radio.SlotOf(Offers, i);
            var offer = next < count && positions[next] == i
                ? eligible[next++]
                : new(device, item, encoding, bits, utility, radio.Gains[slot], Radio.Blocks(bits, radio.Rates[slot]));
            records[i] = new(offer, outcomes[i], FirstBlock: -1) { Cell = cell };
        }

        return records;
    }

    private void Keep(Func<int, bool> stays)
    {
        var kept = 0;
        for (var i = 0; i < count; i++)
        {
            if (stays(i))
            {
                eligible[kept] = eligible[i];
                positions[kept] = positions[i];
                kept++;
            }
        }

        count = kept;
    }
}
