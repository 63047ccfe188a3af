using System.Diagnostics;
using Akka.Actor;
using Akka.Event;

namespace ActorCps.Actors;

/// <summary>
/// The operator. It opens and concludes the rounds, and takes checkpoints between them. When a base station or a group is lost
/// it rewinds everyone to the last checkpoint; the rounds since then come out the same again, and are not reported twice.
/// </summary>
internal sealed class OperatorActor(
    OperatorPlan plan, RunMonitor monitor, int run, RunControl control, Transport transport, Props placement)
    : RunActor(monitor)
{
    private readonly CheckpointClock clock = new(plan.CheckpointIntervalS);
    private readonly AbsenceBook absences = new(plan.Layout, plan.DropsLostDevices, control.Absences);
    private readonly RoundLedger ledger = new(control.Start?.Round ?? 0, plan.DecidingLabels);
    private OperatorRules rules = null!;
    private Checkpoint? checkpoint = control.Start;
    private RunParts parts = null!;
    private Stamp stamp = new(run, 0, 0);
    private long openedAt;
    private bool mustStop;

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
        if (message is not Advance advance || (advance.After ?? stamp) != stamp)
        {
            return AwaitingPlacement(message);
        }

        Open();
        return true;
    }

    private Receive Scheduling(Gathering<Quote> quotes, Gathering<Emitted> emissions, Gathering<CellClosed> accounts) => message =>
    {
        switch (message)
        {
            case Quote quote when quote.Stamp == stamp:
                if (quotes.Add(quote.Cell, quote))
                {
                    parts.Value(stamp, quotes.Answers, rules, control.Agent);
                }

                return true;
            case Emitted emitted when emitted.Stamp == stamp:
                if (emissions.Add(emitted.Cell, emitted))
                {
                    var heard = Interference.Heard(emissions.Answers.Select(cell => cell.CausedW), parts.Cells);
                    parts.ToStations(new Interfered(stamp, heard));
                }

                return true;
            case CellClosed closed when closed.Stamp == stamp:
                if (accounts.Add(closed.Cell, closed))
                {
                    Take(accounts.Answers);
                }

                return true;
            default:
                return InRound(message);
        }
    };

    private Receive Commanding(TakenRound taken, Gathering<GroupEffects> effects) => message =>
    {
        if (message is not GroupEffects batch || batch.Stamp != stamp)
        {
            return InRound(message);
        }

        if (effects.Add(batch.Group, batch))
        {
            var byGroup = Array.ConvertAll(effects.Answers, answer => answer.Effects);
            Assess(rules.Observe(taken, byGroup, effects.Join(answer => answer.Faults)));
        }

        return true;
    };

    private Receive Assessing(TakenRound taken, Gathering<GroupAssessed> answers) => message =>
    {
        if (message is not GroupAssessed answer || answer.Stamp != stamp)
        {
            return InRound(message);
        }

        if (answers.Add(answer.Group, answer))
        {
            rules.Side.TakeAssessments(stamp.Round, answers.Join(group => group.Figures));
            Conclude(taken);
        }

        return true;
    };

    private Receive Saving(Gathering<StationSnapshot> stations, Gathering<GroupSnapshot> groups, bool isLastRound) => message =>
    {
        switch (message)
        {
            case StationSnapshot station when station.Stamp == stamp:
                stations.Add(station.Cell, station);
                break;
            case GroupSnapshot group when group.Stamp == stamp:
                groups.Add(group.Group, group);
                break;
            default:
                return InAnyPhase(message);
        }

        if (stations.IsComplete && groups.IsComplete)
        {
            Save(stations.Answers, groups, isLastRound);
            GoOn(isLastRound);
        }

        return true;
    };

    private bool InRound(object message)
    {
        if (message is not NodeEvent happened)
        {
            return InAnyPhase(message);
        }

        Note(happened, openRound: stamp.Round);
        return true;
    }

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
                throw failed.ToException();
            default:
                return message is Quote or Emitted or CellClosed or GroupEffects or GroupAssessed or StationSnapshot or GroupSnapshot
                    or Advance;
        }
    }

    private void Note(NodeEvent happened, int openRound)
    {
        absences.Note(happened, firstUnreportedRound: ledger.LastRound + 1, openRound);
        control.Observer.NodeChanged(ledger.LastRound + 1, happened);
    }

    private void Rewind(Placed placed)
    {
        parts = new RunParts(plan, placed, transport, Self);
        stamp = new Stamp(run, stamp.Attempt + 1, checkpoint?.Round ?? 0);
        if (stamp.Attempt > 1)
        {
            control.Observer.NodeChanged(ledger.LastRound + 1, new NodeEvent("rewound", "", $"going on from round {stamp.Round + 1}"));
        }

        control.Round = RunControl.Preparing;
        var directory = new CellDirectory(plan.Network);
        if (checkpoint is { Network.Length: > 0 })
        {
            BinaryState.Restore(checkpoint.Network, directory.Load);
        }

        // The groups make their devices while the operator makes its side.
        parts.Restore(stamp, directory.CellOf, checkpoint);
        rules = new OperatorRules(plan) { Directory = directory, Receipts = checkpoint?.Receipts ?? [] };
        if (checkpoint is not null)
        {
            BinaryState.Restore(checkpoint.Operator, rules.Load);
            BinaryState.Restore(checkpoint.History, rules.History.Load);
        }

        GoOn(wasLastRound: false);
    }

    private void Open()
    {
        Become(Scheduling(new(parts.Cells), new(parts.Cells), new(parts.Cells)));
        stamp = stamp with { Round = stamp.Round + 1 };
        control.Round = stamp.Round;
        openedAt = Stopwatch.GetTimestamp();
        var traces = stamp.Round > ledger.LastRound && control.Observer.Detail.WantsOffers(stamp.Round);
        parts.Open(stamp, rules, absences.During(stamp.Round), traces);
    }

    private void Take(CellClosed[] cells)
    {
        var taken = rules.Take(stamp.Round, Array.ConvertAll(cells, cell => cell.ToAccount()));
        if (plan.Workload.Actuation is null)
        {
            Assess(taken);
            return;
        }

        Become(Commanding(taken, new(parts.Groups)));
        parts.Command(stamp, rules.Commands(stamp.Round));
    }

    private void Assess(TakenRound taken)
    {
        if (rules.Side.AskAssessments(taken.Round) is not { } subject)
        {
            Conclude(taken);
            return;
        }

        Become(Assessing(taken, new(parts.Groups)));
        parts.ToGroups(new Assess(stamp, subject));
    }

    private void Conclude(TakenRound taken)
    {
        var measureLater = rules.Side.ConcludeLater(taken.Round);
        var opensEarly = measureLater is not null && GoesStraightOn();
        if (opensEarly)
        {
            Open();

            // Where cores are few, the new round goes first, since other nodes wait for it.
            Thread.Yield();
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
            AskForSnapshots(isLastRound);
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

    private void AskForSnapshots(bool isLastRound)
    {
        var asksGroups = plan.Workload.DevicesKeepState;
        Become(Saving(new(parts.Cells), new(asksGroups ? parts.Groups : 0), isLastRound));
        clock.Begin();
        parts.ToStations(new TakeSnapshot(stamp));
        if (asksGroups)
        {
            parts.ToGroups(new TakeSnapshot(stamp));
        }
    }

    private void Save(StationSnapshot[] stations, Gathering<GroupSnapshot> groups, bool isLastRound)
    {
        var devices = groups.Join(group => group.Devices);
        ReceiptEntry[] receipts = [.. groups.Join(group => group.Unheard).Concat(rules.Receipts).OrderBy(receipt => receipt.Device)];
        var history = BinaryState.Capture(rules.History.Save);
        checkpoint = new(stamp.Round, BinaryState.Capture(rules.Save), history, devices, receipts, absences.Through(stamp.Round))
        {
            Stations = Array.ConvertAll(stations, station => new StationState(station.Policy, station.Radio)),
            Network = BinaryState.Capture(rules.Directory.Save),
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

            // On a cluster, Akka's own timers are too coarse for this.
            var advance = new Advance(After: stamp);
            Task.Delay(pause).PipeTo(Self, success: () => advance);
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

    /// <summary>Open the next round, after a pause. One that names its round is stale after a rewind.</summary>
    internal sealed record Advance(Stamp? After = null);

    /// <summary>End after this round, with a checkpoint.</summary>
    internal sealed record Interrupt;
}
