using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>The base stations and the groups of one attempt, and what the operator sends them.</summary>
internal sealed class RunParts(OperatorPlan plan, Placed placed, Transport transport, IActorRef self)
{
    private Offer[]? sentOffers;

    public int Cells => placed.Stations.Length;

    public int Groups => placed.Groups.Length;

    /// <param name="stamp">The attempt, and the last round that is done.</param>
    /// <param name="cellOf">Each device's cell then; empty where there is only one.</param>
    /// <param name="checkpoint">Their states then; null before round 1.</param>
    public void Restore(Stamp stamp, short[] cellOf, Checkpoint? checkpoint)
    {
        T[] Share<T>(T[] all, int group) => all.Length == 0 ? [] : all[plan.Layout.FirstOf(group)..plan.Layout.FirstOf(group + 1)];

        transport.SendEach(
            placed.Groups,
            group => new RestoreGroup(stamp, placed.Stations, Share(cellOf, group), Share(checkpoint?.Devices ?? [], group)),
            self);
        var states = checkpoint?.Stations.Select((state, cell) => new StationSnapshot(stamp, cell, state.Policy, state.Radio));
        transport.Send(placed.Stations, new Configure(stamp, placed.Groups, [.. cellOf], [.. states ?? []]), self);
    }

    public void Open(Stamp stamp, OperatorRules rules, Absence[] absences, bool traces)
    {
        var handovers = rules.Directory.Open(stamp.Round);
        var forGroups = new RoundOpened(stamp, rules.Side.Broadcast(stamp.Round), rules.Receipts, [.. absences, .. rules.Directory.OffAir])
        {
            Handovers = handovers,
        };
        var made = plan.Workload.Flow == UtilityFlow.Expected ? rules.Side.Offers(stamp.Round) : null;
        var offers = made as Offer[] ?? made?.ToArray();
        var forStations = new OpenRound(stamp, offers == sentOffers ? null : offers, rules.Trust, traces)
        {
            History = plan.SharesHistory ? HistoryCopy.Of(rules.History) : null,
            Handovers = handovers,
            Prices = rules.Directory.Prices,
        };
        sentOffers = offers;
        transport.Send(placed.Groups, forGroups, self);
        transport.Send(placed.Stations, forStations, self);
    }

    /// <summary>Has the offers of all cells valued together, by the operator or else by an agent.</summary>
    public void Value(Stamp stamp, Quote[] quotes, OperatorRules rules, Func<SchedulingRound, double[]>? agent)
    {
        var offers = Array.ConvertAll(quotes, quote => quote.Offers);
        var joint = rules.Join(stamp.Round, offers, Array.ConvertAll(quotes, quote => quote.Budget));
        var scores = agent is null ? null : joint.Split(agent(joint.Round));
        var utilities = agent is null && rules.Side.Revalue(joint.Round) is { } values ? joint.Split(values) : null;
        transport.SendEach(placed.Stations, cell => new Valuation(stamp, utilities?[cell]) { AgentScores = scores?[cell] ?? [] }, self);
    }

    public void ToStations(IWireMessage message) => transport.Send(placed.Stations, message, self);

    public void ToGroups(IWireMessage message) => transport.Send(placed.Groups, message, self);

    public void Command(Stamp stamp, byte[][] byGroup) =>
        transport.SendEach(placed.Groups, group => new GroupCommands(stamp, byGroup[group]), self);
}
