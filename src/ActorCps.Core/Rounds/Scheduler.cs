using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorCps;

/// <summary>
/// The rules of one base station. A round is <see cref="Open"/>, <see cref="Price"/>, <see cref="Grant"/> and <see cref="Close"/>.
/// </summary>
internal sealed class Scheduler
{
    private readonly StationPlan plan;
    private readonly int cell;
    private readonly CellRadio radio;

    /// <summary>Null without a network.</summary>
    private readonly (Roster Roster, Coverage Coverage, AdaptingRadio Radio)? inNetwork;

    private RoundTerms terms = new(Round: 0, ServiceHistory.None, Trust: null, Prices: []);
    private SchedulingRound current = new([], 0);
    private UplinkTotals totals;
    private double price;

    /// <param name="plan">The run.</param>
    /// <param name="cell">Its cell.</param>
    /// <param name="cellOf">Each device's cell; empty where there is only one.</param>
    public Scheduler(StationPlan plan, int cell, short[] cellOf)
    {
        this.plan = plan;
        this.cell = cell;
        var receiver = plan.Receiver;
        if (receiver.Adapts)
        {
            var own = Enumerable.Range(0, plan.Layout.Devices).Where(device => cellOf.Length == 0 || cellOf[device] == cell);
            var roster = new Roster(own, receiver.Radio.PowerW);
            var adapting = new AdaptingRadio(receiver, roster);
            radio = adapting;
            inNetwork = receiver.Network is { } network ? (roster, new Coverage(receiver, network, cell, roster), adapting) : null;
        }
        else
        {
            radio = new IdealRadio(plan.Layout.Devices, receiver.Radio, receiver.Faults, receiver.ChannelLabel);
        }

        Devices = new CellDevices(plan, cell, inNetwork?.Roster);
        Book = new OfferBook(plan, radio);
        Policy = new PolicyRules(plan.Policy);
    }

    public CellDevices Devices { get; }

    public OfferBook Book { get; }

    /// <summary>The blocks that the policy may give in this round.</summary>
    public int Budget => current.Budget;

    private PolicyRules Policy { get; }

    private bool IsBound => plan.Receiver.IsBound;

    public void MeasureAhead(int round) => radio.MeasureAhead(round);

    /// <param name="opened">The round.</param>
    /// <param name="handovers">Those of the whole network since the last one.</param>
    public void Open(RoundTerms opened, Handover[] handovers)
    {
        terms = opened;
        inNetwork?.Coverage.Apply(handovers, terms.Round);
        inNetwork?.Coverage.Measure(terms.Round);
    }

    /// <param name="offers">All that its devices offered.</param>
    /// <param name="fates">For each offer, what became of its report; empty if all arrived.</param>
    /// <param name="log">Takes the faults that strike the cell.</param>
    public void Price(Offer[] offers, ReadOnlySpan<Outcome> fates, List<FaultEvent> log)
    {
        var condition = plan.Receiver.Faults.ConditionOfCell(cell, terms.Round, plan.Receiver.Radio.Budget, log);
        Book.Open(offers, fates, terms.Round);
        radio.Estimate(terms.Round, offers, log);
        inNetwork?.Coverage.RefuseOffAir(terms.Round, offers, radio, Book.Outcomes);
        if (condition.Outage)
        {
            Book.Outcomes.Fill(Outcome.Outage);
        }

        var reportBlocks = plan.ReportBits > 0 && !IsBound
            ? ReportCharge.Apply(offers, Book.Outcomes, radio.Rates, plan.ReportBits, condition.Budget, radio)
            : 0;
        var budget = FindEligible((int)(condition.Budget - reportBlocks));
        totals = new UplinkTotals
        {
            Offered = offers.Length,
            TooLarge = Book.TooLarge,
            Demand = Book.Demand with { AreTooMany = Book.Demand.Offers > plan.Terms.MaxGrants || Book.Demand.Blocks > budget },
            Budget = condition.Budget,
            ReportBlocks = reportBlocks,
        };
        current = RoundOf(budget);
    }

    /// <summary>Takes what the operator or an agent has said of the eligible offers.</summary>
    public void TakeValuation(double[]? utilities, double[] agentScores)
    {
        current.AgentScores = agentScores;
        if (utilities is not null)
        {
            Book.Revalue(utilities, terms.Round);
        }
    }

    /// <summary>The policy's grants, for each of its groups. Their ranges follow one another, after the reports' blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public GrantedOffer[][] Grant()
    {
        if (terms.Prices.Length > 0 && inNetwork is var (roster, _, _))
        {
            Book.Discount(InterferencePrice.HarmsPerBlock(plan.Receiver, cell, roster, terms.Prices));
            current = RoundOf(current.Budget);
        }

        var granted = Policy.Decide(current);
        var eligible = current.OfferSpan;
        var positions = Book.Positions;
        var groups = Devices.Groups;
        var byGroup = new GrantedOffer[groups.Length][];
        var nextBlock = totals.ReportBlocks;
        var utility = 0.0;
        for (int place = 0, first = 0, end = 0; place < groups.Length; place++, first = end)
        {
            var nextGroupsDevice = plan.Layout.FirstOf(groups[place] + 1);
            while (end < granted.Length && eligible[granted[end]].Device < nextGroupsDevice)
            {
                end++;
            }

            var grants = new GrantedOffer[end - first];
            byGroup[place] = grants;
            for (var i = 0; i < grants.Length; i++)
            {
                ref readonly var offer = ref eligible[granted[first + i]];
                var position = positions[granted[first + i]];
                grants[i] = new(position, Book.Offers[position], nextBlock, offer.Blocks);
                nextBlock += offer.Blocks;
                utility += offer.Utility;
            }
        }

        totals = totals with { Granted = granted.Length, BlocksUsed = nextBlock, UtilityGranted = utility };
        return byGroup;
    }

    /// <summary>Works out the round's bound and the cell's price, which no decision of this round waits for.</summary>
    public void Reflect(GrantedOffer[][] grants)
    {
        totals.UtilityBound = MultipleChoiceKnapsack.UpperBound(current);
        if (terms.Prices.Length > 0 && inNetwork is var (_, _, adapting))
        {
            price = InterferencePrice.Of(current, totals.UtilityBound, grants, adapting, plan.Receiver.Radio.SymbolsPerBlock);
        }
    }

    /// <inheritdoc cref="Interference.Caused"/>
    public float[] Emit(GroupAccount[] accounts) =>
        Interference.Caused(plan.Receiver, cell, inNetwork!.Value.Roster, inNetwork.Value.Radio, accounts);

    /// <summary>Receives the uploads. It writes the receiver's verdicts into the outcomes that it is given.</summary>
    public CellAccount Close(GroupAccount[] accounts, double interferenceW, bool traces, FaultEvent[] faults)
    {
        var records = traces ? Book.Records(cell) : null;
        var spareBlocks = totals.Budget - totals.BlocksUsed;
        var (energyJ, report, sinrCounts) = radio.Receive(new(terms.Round, accounts, spareBlocks, interferenceW, records));
        var handovers = inNetwork?.Coverage.FindHandovers(terms.Round) ?? [];
        var closed = totals with { EnergyJ = energyJ, BlocksUsed = totals.BlocksUsed + (report?.RetransmissionBlocks ?? 0) };
        return new(closed, Devices.Groups, accounts, records, faults)
        {
            Report = report is { } known ? Complete(known, closed, handovers.Length) : null,
            SinrCounts = sinrCounts,
            Handovers = handovers,
            Price = price,
        };
    }

    public StationState Save(int round) => new(Policy.Save(round), BinaryState.Capture(radio.Save));

    public void Load(StationState state, int round)
    {
        BinaryState.Restore(state.Radio, radio.Load);
        if (state.Policy.Length > 0)
        {
            Policy.Load(state.Policy, round);
        }
    }

    private CellReport Complete(CellReport report, UplinkTotals closed, int handovers) => report with
    {
        BlocksBudget = closed.Budget,
        BlocksUsed = closed.BlocksUsed,
        ReportBlocks = closed.ReportBlocks,
        Offers = closed.Offered,
        OffersWithoutSignal = MemoryMarshal.AsBytes(Book.Outcomes).Count((byte)Outcome.NoSignal),
        Handovers = handovers,
    };

    /// <summary>Prices the offers, and returns how many of these blocks the policy may give.</summary>
    private int FindEligible(int blocks)
    {
        var budget = blocks - radio.Reserve(blocks);
        var mostADevice = plan.Receiver.Network?.MostBlocks ?? blocks;
        Book.Price(IsBound ? Radio.NoSignal - 1 : Math.Min(budget, mostADevice), terms.Trust);

        // A reserve that left room for no upload would have none to protect.
        if (Book.Demand.Offers == 0 && Book.Demand.FewestRefusedBlocks <= Math.Min(blocks, mostADevice))
        {
            budget = blocks;
            Book.Price(Math.Min(budget, mostADevice), terms.Trust);
        }

        if (mostADevice < budget && !IsBound)
        {
            Book.LimitEachDevice(mostADevice);
        }

        return budget;
    }

    private SchedulingRound RoundOf(int budget) =>
        new(Book.Eligible, budget, terms.Round, terms.History, plan.Terms) { Cell = cell, HasAlternatives = Book.HasAlternatives };
}

/// <summary>What the operator tells every base station of a round.</summary>
/// <param name="Round">The round.</param>
/// <param name="History">How each device has been served.</param>
/// <param name="Trust">A factor on each device's utilities, or null.</param>
/// <param name="Prices">Each cell's <see cref="InterferencePrice"/>; empty if harm is not counted.</param>
internal sealed record RoundTerms(int Round, ServiceHistory History, double[]? Trust, double[] Prices);
