using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// The rules of the base station. A round is <see cref="Price"/>, <see cref="Grant"/> and <see cref="Close"/>, and then
/// <see cref="Settle"/> once the operator has judged what arrived.
/// </summary>
internal sealed class Scheduler
{
    private readonly StationPlan plan;
    private readonly GroupLayout layout;
    private readonly ChannelSurvey survey;
    private readonly bool isBound;
    private SchedulingRound current = new([], 0);
    private UplinkTotals totals;
    private GroupAccount[]? unsettled;

    public Scheduler(StationPlan plan)
    {
        this.plan = plan;
        layout = plan.Layout;
        isBound = plan.Policy.Shared.IsBound;
        survey = new ChannelSurvey(layout.Devices, plan.Radio, plan.Faults, plan.ChannelLabel);
        Book = new OfferBook(survey, plan.Encodings, plan.ApplicationLabel);
        History = new ServiceHistory(layout.Devices);
        Policy = new PolicyRules(plan.Policy);
    }

    public PolicyRules Policy { get; }

    public OfferBook Book { get; }

    /// <summary>A copy of the operator's, so that it need not travel. <see cref="Settle"/> keeps it, if the policy reads it.</summary>
    public ServiceHistory History { get; }

    /// <summary>The blocks left for uploads in this round.</summary>
    public int Budget => current.Budget;

    public void MeasureAhead(int round) => survey.Measure(round);

    /// <param name="round">The round.</param>
    /// <param name="offers">All that was offered.</param>
    /// <param name="fates">For each offer, what became of its report; empty if all arrived.</param>
    /// <param name="trust">A factor on each device's utilities, or null.</param>
    /// <param name="log">Takes the faults that strike the cell.</param>
    public void Price(int round, Offer[] offers, ReadOnlySpan<Outcome> fates, double[]? trust, List<FaultEvent> log)
    {
        var cell = plan.Faults.ConditionOfCell(round, plan.Radio.Budget, log);
        survey.Estimate(round, log);
        Book.Open(offers, fates, round);
        if (cell.Outage)
        {
            Book.Outcomes.Fill(Outcome.Outage);
        }

        var reportBits = isBound ? 0 : plan.ReportBits;
        var reportBlocks = reportBits > 0 ? ReportCharge.Apply(offers, Book.Outcomes, survey.Rates, reportBits, cell.Budget) : 0;
        var budget = (int)(cell.Budget - reportBlocks);
        Book.Price(isBound ? Radio.NoSignal - 1 : budget, trust);
        totals = new UplinkTotals
        {
            Offered = offers.Length,
            TooLarge = Book.TooLarge,
            Demand = Book.Demand with { AreTooMany = Book.Demand.Offers > plan.Terms.MaxGrants },
            Budget = cell.Budget,
            ReportBlocks = reportBlocks,
        };
        current = new SchedulingRound(Book.Eligible, budget, round, History, plan.Terms) { HasAlternatives = Book.HasAlternatives };
    }

    /// <summary>Takes what the operator or an agent has said of the eligible offers.</summary>
    public void TakeValuation(double[]? utilities, double[] agentScores)
    {
        current.AgentScores = agentScores;
        if (utilities is not null)
        {
            Book.Revalue(utilities, current.Number);
        }
    }

    /// <summary>The policy's grants, by group. Their ranges follow one another, after the reports' blocks, so none overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public GrantedOffer[][] Grant()
    {
        var granted = Policy.Decide(current);
        var eligible = current.OfferSpan;
        var positions = Book.Positions;
        var byGroup = new GrantedOffer[layout.Count][];
        var nextBlock = totals.ReportBlocks;
        var utility = 0.0;
        for (int group = 0, first = 0, end = 0; group < byGroup.Length; group++, first = end)
        {
            var nextGroupsDevice = layout.FirstOf(group + 1);
            while (end < granted.Length && eligible[granted[end]].Device < nextGroupsDevice)
            {
                end++;
            }

            var grants = new GrantedOffer[end - first];
            byGroup[group] = grants;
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

    /// <summary>Works out the round's bound, which no decision waits for.</summary>
    public void FindBound() => totals.UtilityBound = MultipleChoiceKnapsack.UpperBound(current);

    /// <summary>Takes in one group's uploads. One that its blocks did not hold is struck out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public GroupAccount Receive(GrantedOffer[] grants, Outcome[] reported, byte[]?[] payloads)
    {
        Outcome[] outcomes = [.. reported];
        for (var i = 0; i < grants.Length; i++)
        {
            if (outcomes[i] == Outcome.Delivered && !survey.Carries(grants[i]))
            {
                outcomes[i] = Outcome.GrantTooSmall;
            }
        }

        return new(grants, outcomes, payloads);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public UplinkTotals Close(GroupAccount[] groups)
    {
        var sentBlocks = totals.ReportBlocks;
        foreach (var (grants, outcomes, _) in groups)
        {
            for (var i = 0; i < grants.Length; i++)
            {
                sentBlocks += outcomes[i].WasSent() ? grants[i].Blocks : 0;
            }
        }

        unsettled = plan.Policy.Shared.ReadsHistory ? Array.ConvertAll(groups, group => group with { Payloads = [] }) : null;
        return totals with { EnergyJ = sentBlocks * plan.Radio.JoulesPerBlock };
    }

    /// <summary>Adds the round that was closed last, if there is one, to the history.</summary>
    /// <param name="rejected">The uploads that the operator refused.</param>
    public void Settle(GrantPlace[] rejected)
    {
        if (unsettled is null)
        {
            return;
        }

        foreach (var (group, slot) in rejected)
        {
            unsettled[group].Outcomes[slot] = Outcome.Rejected;
        }

        History.Add(current.Number, unsettled);
        unsettled = null;
    }
}
