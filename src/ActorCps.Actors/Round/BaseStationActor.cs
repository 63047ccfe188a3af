using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>
/// The base station. It relays the broadcast, gathers reports, grants resource blocks by the policy, and hands the
/// operator what arrived. Every message between the operator and the devices passes here, which keeps them in order.
/// </summary>
internal sealed class BaseStationActor(StationPlan plan, RunMonitor monitor, int run, Transport transport) : RunActor(monitor)
{
    private readonly GroupLayout layout = plan.Layout;
    private readonly List<FaultEvent> faults = [];
    private Scheduler scheduler = null!;
    private IActorRef operatorRef = ActorRefs.Nobody;
    private IActorRef[] groups = [];
    private Stamp stamp = new(run, 0, 0);
    private Offer[] expected = [];

    protected override bool Receive(object message) => InAnyPhase(message);

    protected override void Fail(Exception error)
    {
        var failure = RunFailedException.Blame("base station", stamp.Round, error);
        transport.Send(operatorRef, new Failed(failure.Message) { Cause = failure.InnerException }, Self);
    }

    private static T[] Join<TAnswer, T>(TAnswer[] answers, Func<TAnswer, T[]> part)
    {
        var joined = new T[answers.Sum(answer => part(answer).Length)];
        var filled = 0;
        foreach (var answer in answers)
        {
            part(answer).CopyTo(joined, filled);
            filled += part(answer).Length;
        }

        return joined;
    }

    /// <summary>A new attempt or round ends whatever is under way. What else no phase has taken is stale, or a repeat.</summary>
    private bool InAnyPhase(object message)
    {
        switch (message)
        {
            case Configure configure when configure.Stamp.IsLaterAttempt(stamp):
                Restore(configure);
                return true;
            case OpenRound open when open.ForGroups.Stamp.IsLaterRound(stamp):
                Open(open);
                return true;
            case Failed failed:
                transport.Send(operatorRef, failed, Self);
                return true;
            default:
                return message is Uploads or Reports or OpenRound or Valuation or Configure or TakeSnapshot or GroupSnapshot
                    or Commands or GroupEffects;
        }
    }

    private Receive GatheringReports(OpenRound open, Gathering<Reports> reports) => message =>
    {
        if (message is not Reports batch || batch.Stamp != stamp)
        {
            return InAnyPhase(message);
        }

        if (reports.Add(batch.Group, batch))
        {
            faults.AddRange(reports.Answers.SelectMany(answer => answer.Faults));
            Price(open, Join(reports.Answers, answer => answer.Offers), Join(reports.Answers, answer => answer.Fates));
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
        if (message is not Uploads batch || batch.Stamp != stamp || !accounts.Awaits(batch.Group))
        {
            return InAnyPhase(message);
        }

        faults.AddRange(batch.Faults);
        if (accounts.Add(batch.Group, scheduler.Receive(grants[batch.Group], batch.Outcomes, batch.Payloads)))
        {
            Close(open, accounts.Answers);
        }

        return true;
    };

    private Receive GatheringEffects(Gathering<GroupEffects> effects) => message =>
    {
        if (message is not GroupEffects batch || batch.Stamp != stamp)
        {
            return InAnyPhase(message);
        }

        if (effects.Add(batch.Group, batch))
        {
            var byGroup = Array.ConvertAll(effects.Answers, answer => answer.Effects);
            transport.Send(operatorRef, new Effects(stamp, byGroup, Join(effects.Answers, answer => answer.Faults)), Self);
            Become(BetweenRounds);
        }

        return true;
    };

    private bool BetweenRounds(object message)
    {
        if (message is Commands commands && commands.Stamp == stamp)
        {
            transport.SendEach(groups, group => new GroupCommands(stamp, commands.ByGroup[group]), Self);
            Become(GatheringEffects(new(groups.Length)));
            return true;
        }

        if (message is not TakeSnapshot take || take.Stamp != stamp)
        {
            return InAnyPhase(message);
        }

        if (plan.DevicesKeepState)
        {
            transport.Send(groups, take, Self);
            Become(GatheringSnapshots(new(groups.Length)));
        }
        else
        {
            SendSnapshot([]);
        }

        return true;
    }

    private Receive GatheringSnapshots(Gathering<GroupSnapshot> snapshots) => message =>
    {
        if (message is not GroupSnapshot snapshot || snapshot.Stamp != stamp)
        {
            return InAnyPhase(message);
        }

        if (snapshots.Add(snapshot.Group, snapshot))
        {
            SendSnapshot(snapshots.Answers);
        }

        return true;
    };

    private void Restore(Configure configure)
    {
        operatorRef = Sender;
        groups = configure.Groups;
        stamp = configure.Stamp;
        byte[][] StatesOf(int group) =>
            configure.Devices.Length > 0 ? configure.Devices[layout.FirstOf(group)..layout.FirstOf(group + 1)] : [];

        transport.SendEach(groups, group => new RestoreGroup(stamp, StatesOf(group)), Self);
        scheduler = new Scheduler(plan);
        if (configure.Station is not null)
        {
            BinaryState.Restore(configure.Station, scheduler.History.Load);
        }

        if (configure.Policy.Length > 0)
        {
            scheduler.Policy.Load(configure.Policy, stamp.Round);
        }

        Become(BetweenRounds);
    }

    private void Open(OpenRound open)
    {
        var opened = open.ForGroups;
        var isReported = plan.Flow == UtilityFlow.Reported;
        stamp = opened.Stamp;
        expected = open.Expected ?? expected;
        faults.Clear();
        if (isReported || opened.Broadcast.Length + opened.Receipts.Length + opened.Absences.Length > 0)
        {
            transport.Send(groups, opened, Self);
        }

        scheduler.Settle(open.Rejected);
        if (isReported)
        {
            Become(GatheringReports(open, new(groups.Length)));
        }
        else
        {
            Price(open, expected, fates: []);
        }
    }

    private void Price(OpenRound open, Offer[] offers, Outcome[] fates)
    {
        scheduler.Price(stamp.Round, offers, fates, open.Trust, faults);
        if (plan.AsksForValuation)
        {
            transport.Send(operatorRef, new Quote(stamp, scheduler.Book.Eligible.ToArray(), scheduler.Budget), Self);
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
        transport.SendEach(groups, group => new Grants(stamp, grants[group]), Self);
        scheduler.FindBound();
        Become(GatheringUploads(open, grants, new(groups.Length)));
    }

    private void Close(OpenRound open, GroupAccount[] accounts)
    {
        var closed = new RoundClosed(
            stamp,
            scheduler.Close(accounts),
            Array.ConvertAll(accounts, account => account.Grants),
            Array.ConvertAll(accounts, account => account.Outcomes),
            Array.ConvertAll(accounts, account => account.Payloads),
            open.Trace ? scheduler.Book.Records() : null,
            FaultOrder.Sort(faults));
        transport.Send(operatorRef, closed, Self);
        if (stamp.Round < plan.Rounds)
        {
            scheduler.MeasureAhead(stamp.Round + 1);
        }

        Become(BetweenRounds);
    }

    private void SendSnapshot(GroupSnapshot[] parts)
    {
        var snapshot = new Snapshot(stamp, Join(parts, part => part.Devices), Join(parts, part => part.Unheard));
        transport.Send(operatorRef, snapshot with { Policy = scheduler.Policy.Save(stamp.Round) }, Self);
        Become(InAnyPhase);
    }
}
