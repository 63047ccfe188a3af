using System.Runtime.CompilerServices;
using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>
/// The parent of a range of devices. It steps the phases of their link, carries the messages that those let through, and sends
/// one batch to whoever asked when every device is accounted for. It deals with each base station that serves any of them.
/// </summary>
internal sealed class GroupActor(GroupPlan plan, RunMonitor monitor, int run, int group, Transport transport, Tap? tap = null)
    : RunActor(monitor)
{
    private readonly int first = plan.Layout.FirstOf(group);
    private readonly ReceiptQueue receipts = new();
    private readonly AnswerCollector collector = new(Context.Self);

    /// <summary>A base station on another node may hear of a round, and grant, before this actor does.</summary>
    private readonly List<Grants> early = [];

    private IActorRef[] devices = [];
    private IActorRef operatorRef = ActorRefs.Nobody;
    private IActorRef[] stations = [];
    private GroupCells cells = null!;
    private Stamp stamp = new(run, 0, 0);
    private Round? round;
    private Gathering<byte[]>? saving;

    protected override bool Receive(object message)
    {
        lock (InlineDispatcher.TurnOfChildren(Self))
        {
            return Handle(message);
        }
    }

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(
        maxNrOfRetries: 0,
        withinTimeMilliseconds: -1,
        localOnlyDecider: error =>
        {
            var cause = error is ActorInitializationException { InnerException: { } inner } ? inner.GetBaseException() : error;
            Fail(RunFailedException.Blame($"device side of the {plan.ApplicationLabel}", stamp.Round, cause));
            return Directive.Stop;
        },
        loggingEnabled: false);

    protected override void Fail(Exception error)
    {
        var failure = RunFailedException.Blame(plan.ApplicationLabel, stamp.Round, error);
        transport.Send(operatorRef, Failed.Of(failure), Self);
    }

    private bool Handle(object message)
    {
        switch (message)
        {
            case Upload upload:
                Take(upload);
                return true;
            case Acted acted:
                Take(acted);
                return true;
            case GroupCommands commands when commands.Stamp == stamp && round is { Commands: null }:
                HandOut(commands, round);
                return true;
            case Report report when report.Stamp == stamp:
                Take(report);
                return true;
            case RoundOpened opened when opened.Stamp.IsLaterRound(stamp):
                Open(opened);
                return true;
            case Grants grants:
                HandOut(grants);
                return true;
            case Assess assess when assess.Stamp == stamp && round is { Assessing: null }:
                round.Assessing = new(devices.Length);
                Array.ForEach(devices, device => device.Tell(assess, Self));
                return true;
            case Assessed assessed when assessed.Stamp == stamp:
                Take(assessed);
                return true;
            case RestoreGroup restore when restore.Stamp.IsLaterAttempt(stamp):
                Restore(restore);
                return true;
            case TakeSnapshot take when take.Stamp == stamp && saving is null:
                saving = new(devices.Length);
                Array.ForEach(devices, device => device.Tell(new SaveDevice(stamp), Self));
                return true;
            case DeviceSaved saved when saved.Stamp == stamp:
                Take(saved);
                return true;
            default:
                return message is GroupCommands or Report or RoundOpened or RestoreGroup or TakeSnapshot or DeviceSaved
                    or Assess or Assessed;
        }
    }

    private void Restore(RestoreGroup restore)
    {
        operatorRef = Sender;
        stations = restore.Stations;
        cells = new GroupCells(first, restore.CellOf);
        stamp = restore.Stamp;
        round = null;
        saving = null;
        receipts.Clear();
        var areNew = devices.Length == 0;
        if (areNew)
        {
            Spawn();
        }

        var needReset = plan.Workload.DevicesKeepState && (!areNew || restore.Devices.Length > 0);
        for (var i = 0; needReset && i < devices.Length; i++)
        {
            devices[i].Tell(new ResetDevice(stamp, restore.Devices.ElementAtOrDefault(i)), Self);
        }
    }

    private void Spawn()
    {
        var children = new ChildMaker(Context, DeviceActor.PropsFor(plan.Workload, run).OnParentsThread());
        devices = new IActorRef[plan.Layout.FirstOf(group + 1) - first];
        for (var i = 0; i < devices.Length; i++)
        {
            devices[i] = children.Start(DeviceActor.NameOf(first + i));
        }
    }

    private void Open(RoundOpened opened)
    {
        stamp = opened.Stamp;
        saving = null;
        cells.Apply(opened.Handovers);
        var link = new GroupLink(plan.Faults, stamp.Round, first, devices.Length, opened.Absences, plan.Workload.Computation)
        {
            Cells = cells.CellOf,
        };
        var downlink = new GroupDownlink(opened, link, devices, collector, tap?.Listener);
        round = new Round(link, downlink, HasBroadcast: opened.Broadcast.Length > 0, tap?.Listener, new UploadPhase?[stations.Length]);
        if (plan.Workload.DevicesKeepState)
        {
            link.Restart(downlink);
        }

        receipts.Send(opened.Receipts, link, downlink);
        if (plan.Workload.Flow == UtilityFlow.Reported)
        {
            round.Reports = new ReportPhase(link);
            collector.Open();
            round.Reports.Start(downlink);
            SendReportsIfComplete(round);
            TakeCollected();
        }

        early.ForEach(grants => Self.Tell(grants, Self));
        early.Clear();
    }

    private void Take(Report report)
    {
        if (round?.Reports?.Take(report.Device, report.Offers) is { } sent)
        {
            Observe(round, report with { Offers = sent.Offers }, sent.Fate);
            SendReportsIfComplete(round);
        }
    }

    private void SendReportsIfComplete(Round current)
    {
        if (current.Reports is { IsComplete: true } reports)
        {
            var (offers, fates) = reports.Result();
            var byCell = cells.Split(offers, fates);
            transport.SendEach(
                Array.ConvertAll(cells.Serving, cell => stations[cell]),
                place => new Reports(stamp, group, byCell[place].Offers, byCell[place].Fates, current.Link.TakeLog()),
                Self);
        }
    }

    private void HandOut(Grants grants)
    {
        if (grants.Stamp.IsAfter(stamp))
        {
            early.Add(grants);
        }

        if (grants.Stamp != stamp || round is null || round.Uploads[grants.Cell] is not null)
        {
            return;
        }

        var uploads = new UploadPhase(round.Link, grants.Granted, plan.Workload.Flow, round.HasBroadcast);
        round.Uploads[grants.Cell] = uploads;
        collector.Open();
        uploads.Start(round.Downlink);
        SendIfComplete(uploads, round, grants.Cell);
        TakeCollected();
    }

    private void HandOut(GroupCommands commands, Round current)
    {
        current.Commands = new CommandPhase(current.Link, commands.Commands);
        collector.Open();
        current.Commands.Start(current.Downlink);
        TakeCollected();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeCollected()
    {
        var answers = collector.Close();
        foreach (var answer in answers)
        {
            Handle(answer);
        }

        answers.Clear();
    }

    private void Take(Acted acted)
    {
        if (acted.Stamp == stamp && round?.Commands is { } commands && commands.Take(acted.Device, acted.Effect))
        {
            transport.Send(operatorRef, new GroupEffects(stamp, group, commands.Effects, round.Link.TakeLog()), Self);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(Upload upload)
    {
        if (upload.Stamp != stamp || round?.Uploads[round.Link.CellOf(upload.Device)] is not { IsComplete: false } uploads)
        {
            return;
        }

        if (uploads.Take(upload.Device, upload.Item, upload.Payload, upload.BusyUntil) is { } fate)
        {
            Observe(round, upload, fate);
        }

        SendIfComplete(uploads, round, round.Link.CellOf(upload.Device));
    }

    private void SendIfComplete(UploadPhase uploads, Round current, int cell)
    {
        if (uploads.IsComplete)
        {
            transport.Send(stations[cell], new Uploads(stamp, group, uploads.Outcomes, uploads.Payloads, current.Link.TakeLog()), Self);
        }
    }

    private void Take(Assessed assessed)
    {
        if (round?.Assessing is { } figures && figures.Add(assessed.Device - first, assessed.Figures))
        {
            transport.Send(operatorRef, new GroupAssessed(stamp, group, figures.Answers), Self);
        }
    }

    private void Take(DeviceSaved saved)
    {
        if (saving is not null && saving.Add(saved.Device - first, saved.State))
        {
            transport.Send(operatorRef, new GroupSnapshot(stamp, group, saving.Answers, [.. receipts.Unheard]), Self);
        }
    }

    /// <summary>Notes a device's message on the air. A duplicate comes to the group a second time, like any repeat.</summary>
    private void Observe(Round current, object message, Fate fate)
    {
        current.Listener?.Tell(message, Self);
        if (fate == Fate.ArrivesTwice)
        {
            current.Listener?.Tell(message, Self);
            Self.Tell(message, Self);
        }
    }

    /// <summary>The round under way, with the phases that have begun. Each cell has a phase of uploads of its own.</summary>
    private sealed record Round(GroupLink Link, GroupDownlink Downlink, bool HasBroadcast, IActorRef? Listener, UploadPhase?[] Uploads)
    {
        public ReportPhase? Reports { get; set; }

        public CommandPhase? Commands { get; set; }

        public Gathering<double[]>? Assessing { get; set; }
    }
}
