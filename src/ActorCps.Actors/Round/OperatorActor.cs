using System.Diagnostics;
using Akka.Actor;
using Akka.Event;

namespace ActorCps.Actors;

/// <summary>
/// The operator. It opens and concludes the rounds, and takes checkpoints between them. When the base station or a group is lost
/// it rewinds everyone to the last checkpoint; the rounds since then come out the same again, and are not reported twice.
/// </summary>
internal sealed class OperatorActor(
    OperatorPlan plan, RunMonitor monitor, int run, RunControl control, Transport transport, Props placement)
    : RunActor(monitor), IWithTimers
{
    private readonly CheckpointClock clock = new(plan.CheckpointIntervalS);
    private readonly AbsenceBook absences = new(plan.Layout, plan.DropsLostDevices, control.Absences);
    private readonly RoundLedger ledger = new(control.Start?.Round ?? 0, plan.DecidingLabels);
    private OperatorRules rules = null!;
    private Checkpoint? checkpoint = control.Start;
    private IActorRef station = ActorRefs.Nobody;
    private IActorRef[] groups = [];
    private Stamp stamp = new(run, 0, 0);
    private Offer[]? sentOffers;
    private long openedAt;
    private bool mustStop;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Context.ActorOf(placement, "placement");

    protected override void PostStop() => control.Ended.TrySetException(new RunFailedException("The operator's node shut down."));

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(error =>
    {
        Fail(RunFailedException.Blame("placement of the actors", stamp.Round, error));
        return Directive.Stop;
    });

    protected override bool Receive(object message) => AwaitingPlacement(message);

    protected override void Fail(Exception error)
    {
        Become(Ended);
        control.Ended.TrySetException(RunFailedException.Blame($"operator side of the {plan.ApplicationLabel}", stamp.Round, error));
    }

    private static bool Ended(object message) => true;

    private bool AwaitingPlacement(object message)
    {
        if (message is not Interrupt)
        {
            return InAnyPhase(message);
        }

        EndInterrupted();
        return true;
    }

    private bool BetweenRounds(object message)
    {
        if (message is not Advance)
        {
            return AwaitingPlacement(message);
        }

        Open();
        return true;
    }

    private bool InRound(object message)
    {
        switch (message)
        {
            case RoundClosed closed when closed.Stamp == stamp:
                Take(closed);
                return true;
            case Quote quote when quote.Stamp == stamp:
                transport.Send(Sender, Value(rules.RoundOf(stamp.Round, quote.Offers, quote.Budget)), Self);
                return true;
            case NodeEvent happened:
                Note(happened, openRound: stamp.Round);
                return true;
            default:
                return InAnyPhase(message);
        }
    }

    private Receive Commanding(TakenRound taken) => message =>
    {
        if (message is Effects effects && effects.Stamp == stamp)
        {
            Assess(rules.Observe(taken, effects.ByGroup, effects.Faults));
            return true;
        }

        return message is RoundClosed or Quote || InRound(message);
    };

    private Receive Assessing(TakenRound taken, Gathering<GroupAssessed> answers) => message =>
    {
        if (message is not GroupAssessed answer || answer.Stamp != stamp)
        {
            return message is RoundClosed or Quote || InRound(message);
        }

        if (answers.Add(answer.Group, answer))
        {
            rules.Side.TakeAssessments(stamp.Round, [.. answers.Answers.SelectMany(group => group.Figures)]);
            Conclude(taken);
        }

        return true;
    };

    private Receive Saving(bool isLastRound) => message =>
    {
        if (message is not Snapshot snapshot || snapshot.Stamp != stamp)
        {
            return InAnyPhase(message);
        }

        Save(snapshot, isLastRound);
        GoOn(isLastRound);
        return true;
    };

    /// <summary>An interruption lets a round or a checkpoint that is under way finish. What no phase has taken is stale.</summary>
    private bool InAnyPhase(object message)
    {
        switch (message)
        {
            case Placed placed:
                Rewind(placed);
                return true;
            case PlacementBroken when mustStop:
                EndInterrupted();
                return true;
            case PlacementBroken:
                control.Round = RunControl.Waiting;
                Become(AwaitingPlacement);
                return true;
            case Interrupt:
                mustStop = true;
                return true;
            case NodeEvent happened:
                Note(happened, openRound: 0);
                return true;
            case PlacementGivenUp(var reason):
                throw new RunFailedException(reason) { SpoilsLaterRuns = true, IsClusterLost = true };
            case Failed failed:
                throw new RunFailedException(failed.Reason, failed.Cause);
            default:
                return message is RoundClosed or Quote or Effects or GroupAssessed or Snapshot or Advance;
        }
    }

    private void Note(NodeEvent happened, int openRound)
    {
        absences.Note(happened, firstUnreportedRound: ledger.LastRound + 1, openRound);
        control.Observer.NodeChanged(ledger.LastRound + 1, happened);
    }

    private void Rewind(Placed placed)
    {
        station = placed.Station;
        groups = placed.Groups;
        sentOffers = null;
        stamp = new Stamp(run, stamp.Attempt + 1, checkpoint?.Round ?? 0);
        if (stamp.Attempt > 1)
        {
            control.Observer.NodeChanged(ledger.LastRound + 1, new NodeEvent("rewound", "", $"going on from round {stamp.Round + 1}"));
        }

        control.Round = RunControl.Preparing;
        var configure = new Configure(stamp, placed.Groups, checkpoint?.Station, checkpoint?.Devices ?? []);
        transport.Send(station, configure with { Policy = checkpoint?.Policy ?? [] }, Self);
        rules = new OperatorRules(plan) { Receipts = checkpoint?.Receipts ?? [] };
        if (checkpoint is not null)
        {
            BinaryState.Restore(checkpoint.Operator, rules.Load);
            BinaryState.Restore(checkpoint.Station, rules.History.Load);
        }

        GoOn(wasLastRound: false);
    }

    private void Open()
    {
        Become(InRound);
        stamp = stamp with { Round = stamp.Round + 1 };
        control.Round = stamp.Round;
        openedAt = Stopwatch.GetTimestamp();
        var opened = new RoundOpened(stamp, rules.Side.Broadcast(stamp.Round), rules.Receipts, absences.During(stamp.Round));
        var made = plan.Workload.Flow == UtilityFlow.Expected ? rules.Side.Offers(stamp.Round) : null;
        var offers = made as Offer[] ?? made?.ToArray();
        var trace = stamp.Round > ledger.LastRound && control.Observer.Detail.WantsOffers(stamp.Round);
        var open = new OpenRound(opened, offers == sentOffers ? null : offers, rules.Trust, trace) { Rejected = rules.Rejected };
        transport.Send(station, open, Self);
        sentOffers = offers;
    }

    private Valuation Value(SchedulingRound round) => control.Agent is { } agent
        ? new(stamp, Utilities: null) { AgentScores = agent(round) }
        : new(stamp, rules.Side.Revalue(round));

    private void Take(RoundClosed closed)
    {
        GroupAccount[] accounts =
            [.. closed.Grants.Select((grants, group) => new GroupAccount(grants, closed.Outcomes[group], closed.Payloads[group]))];
        var taken = rules.Take(stamp.Round, closed.Totals, accounts, closed.Offers, closed.Faults);
        if (plan.Workload.Actuation is null)
        {
            Assess(taken);
            return;
        }

        Become(Commanding(taken));
        transport.Send(station, new Commands(stamp, rules.Commands(stamp.Round)), Self);
    }

    private void Assess(TakenRound taken)
    {
        if (rules.Side.AskAssessments(taken.Round) is not { } subject)
        {
            Conclude(taken);
            return;
        }

        Become(Assessing(taken, new(groups.Length)));
        transport.Send(groups, new Assess(stamp, subject), Self);
    }

    private void Conclude(TakenRound taken)
    {
        var measureLater = rules.Side.ConcludeLater(taken.Round);
        var opensEarly = measureLater is not null && GoesStraightOn();
        if (opensEarly)
        {
            Open();
        }

        var report = rules.Report(taken, measureLater, control.Observer.Detail);
        if (ledger.Enter(report))
        {
            control.Observer.RoundEnded(report);
        }

        var isLastRound = report.Round == plan.Rounds || report.Result.Converged || !double.IsFinite(report.Goal);
        if (opensEarly && !isLastRound)
        {
            return;
        }

        if (WantsCheckpoint(isLastRound))
        {
            Become(Saving(isLastRound));
            clock.Begin();
            transport.Send(station, new TakeSnapshot(stamp), Self);
        }
        else
        {
            GoOn(isLastRound);
        }
    }

    /// <summary>True if nothing but its goal could keep the next round from following this one at once.</summary>
    private bool GoesStraightOn() =>
        stamp.Round < plan.Rounds && !mustStop && !WantsCheckpoint(isLastRound: false)
        && control is { Paused: null, SavesLastRound: false, Pace.Ticks: 0 };

    private bool WantsCheckpoint(bool isLastRound) =>
        control.Observer.KeepsCheckpoints && stamp.Round >= ledger.LastRound
        && (isLastRound ? control.SavesLastRound : mustStop || clock.IsDue);

    private void Save(Snapshot snapshot, bool isLastRound)
    {
        ReceiptEntry[] receipts = [.. snapshot.Unheard.Concat(rules.Receipts).OrderBy(receipt => receipt.Device)];
        var history = BinaryState.Capture(rules.History.Save);
        checkpoint = new(stamp.Round, BinaryState.Capture(rules.Save), history, snapshot.Devices, receipts, absences.Through(stamp.Round))
        {
            Policy = snapshot.Policy,
            IsFinal = isLastRound,
        };
        control.Observer.Checkpointed(checkpoint);
        var cost = clock.End();
        Context.GetLogger().Info("The checkpoint of round {0} took {1} ms.", stamp.Round, cost.TotalMilliseconds);
    }

    private void GoOn(bool wasLastRound)
    {
        var isPaced = stamp.Round == ledger.LastRound && openedAt != 0;
        var pause = isPaced ? control.Pace - Stopwatch.GetElapsedTime(openedAt) : TimeSpan.Zero;
        if (wasLastRound)
        {
            Become(Ended);
            control.Ended.TrySetResult(new RunEnd([.. rules.Side.Artifacts()], absences.Through(ledger.LastRound)));
        }
        else if (mustStop)
        {
            EndInterrupted();
        }
        else if (control.Paused is not null)
        {
            Become(BetweenRounds);
            control.Paused();
        }
        else if (pause > TimeSpan.Zero)
        {
            Become(BetweenRounds);
            control.Round = RunControl.Waiting;
            Timers.StartSingleTimer(nameof(Advance), new Advance(), pause);
        }
        else
        {
            Open();
        }
    }

    private void EndInterrupted()
    {
        Become(Ended);
        control.Ended.TrySetCanceled();
    }

    /// <summary>Open the next round, after a pause.</summary>
    internal sealed record Advance;

    /// <summary>End after this round, with a checkpoint.</summary>
    internal sealed record Interrupt;
}
