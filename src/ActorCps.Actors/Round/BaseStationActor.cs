using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>
/// The base station of one cell. It gathers reports from the groups that hold its devices, grants its resource blocks by the policy,
/// and hands the operator what it has made out.
/// </summary>
internal sealed class BaseStationActor(StationPlan plan, RunMonitor monitor, int run, int cell, Transport transport) : RunActor(monitor)
{
    private readonly List<FaultEvent> faults = [];

    /// <summary>A group on another node may hear of a round, and answer, before this actor does.</summary>
    private readonly List<Reports> early = [];

    private Scheduler scheduler = null!;
    private IActorRef operatorRef = ActorRefs.Nobody;
    private IActorRef[] groups = [];
    private Stamp stamp = new(run, 0, 0);
    private Offer[] expected = [];

    private int[] OwnGroups => scheduler.Devices.Groups;

    protected override bool Receive(object message) => InAnyPhase(message);

    protected override void Fail(Exception error)
    {
        var culprit = plan.Receiver.Cells > 1 ? $"base station of cell {cell}" : "base station";
        var failure = RunFailedException.Blame(culprit, stamp.Round, error);
        transport.Send(operatorRef, Failed.Of(failure), Self);
    }

    /// <summary>A new attempt or round ends whatever is under way. What else no phase has taken is stale, or a repeat.</summary>
    private bool InAnyPhase(object message)
    {
        switch (message)
        {
            case Configure configure when configure.Stamp.IsLaterAttempt(stamp):
                Restore(configure);
                return true;
            case OpenRound open when open.Stamp.IsLaterRound(stamp):
                Open(open);
                return true;
            case Reports reports when reports.Stamp.IsAfter(stamp):
                early.Add(reports);
                return true;
            default:
                return message is Uploads or Reports or OpenRound or Valuation or Interfered or Configure or TakeSnapshot;
        }
    }

    private Receive GatheringReports(OpenRound open, Gathering<Reports> reports) => message =>
    {
        if (message is not Reports batch || batch.Stamp != stamp)
        {
            return InAnyPhase(message);
        }

        if (reports.Add(PlaceOf(batch.Group), batch))
        {
            faults.AddRange(reports.Answers.SelectMany(answer => answer.Faults));
            Price(open, reports.Join(answer => answer.Offers), reports.Join(answer => answer.Fates));
        }

        return true;
    };

    private Receive AwaitingValuation(OpenRound open) => message =>
    {
        if (message is not Valuation valuation || valuation.Stamp != stamp)
        {
            return InAnyPhase(message);
        }

        scheduler.TakeValuation(valuation.Utilities, valuation.AgentScores);
        Grant(open);
        return true;
    };

    private Receive GatheringUploads(OpenRound open, GrantedOffer[][] grants, Gathering<GroupAccount> accounts) => message =>
    {
        if (message is not Uploads batch || batch.Stamp != stamp || !accounts.Awaits(PlaceOf(batch.Group)))
        {
            return InAnyPhase(message);
        }

        faults.AddRange(batch.Faults);
        var place = PlaceOf(batch.Group);
        if (accounts.Add(place, new(grants[place], [.. batch.Outcomes], batch.Payloads)))
        {
            Listen(open, accounts.Answers);
        }

        return true;
    };

    private Receive AwaitingInterference(OpenRound open, GroupAccount[] accounts) => message =>
    {
        if (message is not Interfered interfered || interfered.Stamp != stamp)
        {
            return InAnyPhase(message);
        }

        Close(open, accounts, interfered.HeardW[cell]);
        return true;
    };

    private bool BetweenRounds(object message)
    {
        if (message is not TakeSnapshot take || take.Stamp != stamp)
        {
            return InAnyPhase(message);
        }

        var (policy, radio) = scheduler.Save(stamp.Round);
        transport.Send(operatorRef, new StationSnapshot(stamp, cell, policy, radio), Self);
        Become(InAnyPhase);
        return true;
    }

    private int PlaceOf(int group) => Array.BinarySearch(OwnGroups, group) is >= 0 and var place
        ? place
        : throw new InvalidOperationException($"group {group} answered, and holds none of its devices.");

    private void Restore(Configure configure)
    {
        operatorRef = Sender;
        groups = configure.Groups;
        stamp = configure.Stamp;
        scheduler = new Scheduler(plan, cell, configure.CellOf);
        if (configure.States.ElementAtOrDefault(cell) is { } saved)
        {
            scheduler.Load(new(saved.Policy, saved.Radio), stamp.Round);
        }

        Become(BetweenRounds);
    }

    private void Open(OpenRound open)
    {
        stamp = open.Stamp;
        expected = open.Expected ?? expected;
        faults.Clear();
        scheduler.Open(new(stamp.Round, open.History?.ToHistory() ?? ServiceHistory.None, open.Trust, open.Prices), open.Handovers);
        if (plan.Flow == UtilityFlow.Expected || OwnGroups.Length == 0)
        {
            Price(open, scheduler.Devices.OffersAmong(expected, stamp.Round), fates: []);
        }
        else
        {
            Become(GatheringReports(open, new(OwnGroups.Length)));
        }

        early.ForEach(reports => Self.Tell(reports, Self));
        early.Clear();
    }

    private void Price(OpenRound open, Offer[] offers, Outcome[] fates)
    {
        scheduler.Price(offers, fates, faults);
        if (plan.AsksForValuation)
        {
            transport.Send(operatorRef, new Quote(stamp, cell, scheduler.Book.Eligible.ToArray(), scheduler.Budget), Self);
            Become(AwaitingValuation(open));
        }
        else
        {
            Grant(open);
        }
    }

    private void Grant(OpenRound open)
    {
        var grants = scheduler.Grant();
        transport.SendEach(Array.ConvertAll(OwnGroups, group => groups[group]), place => new Grants(stamp, cell, grants[place]), Self);
        scheduler.Reflect(grants);
        if (MeasuresWhileWaiting(open))
        {
            MeasureNextRound();
        }

        if (grants.Length == 0)
        {
            Listen(open, accounts: []);
        }
        else
        {
            Become(GatheringUploads(open, grants, new(grants.Length)));
        }
    }

    /// <summary>What an upload comes to depends on who else has sent.</summary>
    private void Listen(OpenRound open, GroupAccount[] accounts)
    {
        if (plan.Receiver.Cells == 1)
        {
            Close(open, accounts, interferenceW: 0);
            return;
        }

        transport.Send(operatorRef, new Emitted(stamp, cell, scheduler.Emit(accounts)), Self);
        Become(AwaitingInterference(open, accounts));
    }

    private void Close(OpenRound open, GroupAccount[] accounts, double interferenceW)
    {
        var account = scheduler.Close(accounts, interferenceW, open.Trace, [.. faults]);
        transport.Send(operatorRef, CellClosed.Of(stamp, cell, account), Self);
        MeasureNextRound();
        Become(BetweenRounds);
    }

    /// <summary>
    /// True if the next round's channels are best drawn while other nodes answer this one's grants. A channel that may fail must let
    /// this round end first, and a trace still needs this round's gains.
    /// </summary>
    private bool MeasuresWhileWaiting(OpenRound open) =>
        plan.Receiver.Radio.FleetGains is not null && !open.Trace && Array.Exists(groups, group => !group.Path.Address.HasLocalScope);

    private void MeasureNextRound()
    {
        if (stamp.Round < plan.Rounds)
        {
            scheduler.MeasureAhead(stamp.Round + 1);
        }
    }
}
