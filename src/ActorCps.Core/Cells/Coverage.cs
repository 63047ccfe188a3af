using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// Which devices one cell of a network serves, and how well. A device is handed over when a neighbour has been stronger by the
/// hysteresis for the time to trigger, or at once to the strongest cell on the air if its own is out.
/// </summary>
internal sealed class Coverage(RadioPlan plan, NetworkPlan network, int cell, Roster roster)
{
    private const int ForGood = int.MaxValue;

    private readonly Geography geography = network.Geography;
    private readonly bool[] isOut = new bool[network.Cells];

    /// <summary>Takes in the handovers of the whole network.</summary>
    public void Apply(Handover[] handovers, int round)
    {
        HashSet<int> leaving = [];
        List<ServedDevice> arriving = [];
        foreach (var (device, from, to) in handovers)
        {
            if (from == cell)
            {
                leaving.Add(device);
            }
            else if (to == cell)
            {
                arriving.Add(new(device) { ArrivedAt = round });
            }
        }

        if (leaving.Count + arriving.Count > 0)
        {
            roster.Change(leaving, arriving);
        }
    }

    /// <summary>Brings each device's couplings and power up to this round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(int round)
    {
        foreach (ref var member in roster.Members.AsSpan())
        {
            if (member.MeasuredAt == ForGood)
            {
                continue;
            }

            var due = geography.Moves(member.Device) ? geography.LastUpdate(member.Device, round) : ForGood;
            if (due != member.MeasuredAt)
            {
                member.MeasuredAt = due;
                member.Couplings = member.Couplings.Length > 0 ? member.Couplings : new float[network.Cells];
                geography.Gains(member.Device, round, member.Couplings);
                member.Coupling = member.Couplings[cell];
                member.PowerW = network.Power.WattsPerBlock(member.Coupling);
                member.IsRivalKnown = false;
            }
        }
    }

    /// <summary>Marks the offers of devices that are absent, or too briefly on the air after a handover to send them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RefuseOffAir(int round, Offer[] offers, CellRadio radio, Span<Outcome> outcomes)
    {
        var slots = radio.Slots;
        for (var i = 0; i < offers.Length; i++)
        {
            ref readonly var member = ref roster.Members[slots[i]];
            var mostBlocks = member.ArrivedAt > 0 ? network.MostBlocksAfterHandover(round - member.ArrivedAt) : null;
            var isOffAir = !geography.IsPresent(member.Device, round)
                || (mostBlocks is not null && Radio.Blocks(offers[i].Bits, radio.Rates[slots[i]]) > mostBlocks);
            if (isOffAir && outcomes[i] == Outcome.NotGranted)
            {
                outcomes[i] = Outcome.OffAir;
            }
        }
    }

    /// <summary>The devices that leave after this round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Handover[] FindHandovers(int round)
    {
        var haveCellsChanged = NoteOutages(round);
        List<Handover> handovers = [];
        foreach (ref var member in roster.Members.AsSpan())
        {
            if (haveCellsChanged || !member.IsRivalKnown)
            {
                var rival = RivalOf(member.Couplings);
                member.RivalRounds = rival == member.Rival ? member.RivalRounds : 0;
                member.Rival = rival;
                member.IsRivalKnown = true;
            }

            if (member.Rival != ServedDevice.NoRival && (++member.RivalRounds >= network.TriggerRounds || isOut[cell]))
            {
                handovers.Add(new(member.Device, (short)cell, member.Rival));
            }
        }

        return [.. handovers];
    }

    /// <summary>Devices hear which cells are silent. Returns true if those are others than in the round before.</summary>
    private bool NoteOutages(int round)
    {
        var hasChanged = false;
        for (var other = 0; !plan.Faults.IsEmpty && other < isOut.Length; other++)
        {
            var isOutNow = plan.Faults.ConditionOfCell(other, round, plan.Radio.Budget, log: null).Outage;
            hasChanged |= isOutNow != isOut[other];
            isOut[other] = isOutNow;
        }

        return hasChanged;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private short RivalOf(float[] couplings)
    {
        var rival = ServedDevice.NoRival;
        var toBeat = isOut[cell] ? 0 : couplings[cell] * network.Hysteresis;
        for (short other = 0; other < couplings.Length; other++)
        {
            if (couplings[other] > toBeat && !isOut[other])
            {
                rival = other;
                toBeat = couplings[other];
            }
        }

        return rival;
    }
}
