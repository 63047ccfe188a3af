using System.Runtime.CompilerServices;
using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>
/// The parent of a range of devices. It steps the phases of their link, carries the messages that those let through, and sends
/// the base station one batch when every device is accounted for.
/// </summary>
internal sealed class GroupActor(GroupPlan plan, RunMonitor monitor, int run, int group, Transport transport, Tap? tap = null)
    : RunActor(monitor)
{
    private readonly int first = plan.Layout.FirstOf(group);
    private readonly ReceiptQueue receipts = new();
    private readonly AnswerCollector collector = new(Context.Self);
    private IActorRef[] devices = [];
    private IActorRef station = ActorRefs.Nobody;
    private Stamp stamp = new(run, 0, 0);
    private Round? round;
    private Gathering<byte[]>? saving;

    protected override bool Receive(object message)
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
                round.Assessing = (new(devices.Length), Sender);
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
        transport.Send(station, new Failed(failure.Message) { Cause = failure.InnerException }, Self);
    }

    private void Restore(RestoreGroup restore)
    {
        station = Sender;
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
        var props = DeviceActor.PropsFor(plan.Workload, run).OnParentsThread();
        devices = new IActorRef[plan.Layout.FirstOf(group + 1) - first];
        for (var i = 0; i < devices.Length; i++)
        {
            devices[i] = Context.ActorOf(props, DeviceActor.NameOf(first + i));
        }
    }

    private void Open(RoundOpened opened)
    {
        stamp = opened.Stamp;
        saving = null;
        var link = new GroupLink(plan.Faults, stamp.Round, first, devices.Length, opened.Absences, plan.Workload.Computation);
        var downlink = new GroupDownlink(opened, link, devices, collector, tap?.Listener);
        round = new Round(link, downlink, HasBroadcast: opened.Broadcast.Length > 0, tap?.Listener);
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
            transport.Send(station, new Reports(stamp, group, offers, fates, current.Link.TakeLog()), Self);
        }
    }

    private void HandOut(Grants grants)
    {
        // Where a round has nothing to announce, its grants open it.
        if (grants.Stamp.IsLaterRound(stamp))
        {
            Open(new RoundOpened(grants.Stamp, [], [], []));
        }

        if (grants.Stamp != stamp || round is not { Uploads: null })
        {
            return;
        }

        round.Uploads = new UploadPhase(round.Link, grants.Granted, plan.Workload.Flow, round.HasBroadcast);
        collector.Open();
        round.Uploads.Start(round.Downlink);
        SendUploadsIfComplete(round);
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
            Receive(answer);
        }

        answers.Clear();
    }

    private void Take(Acted acted)
    {
        if (acted.Stamp == stamp && round?.Commands is { } commands && commands.Take(acted.Device, acted.Effect))
        {
            transport.Send(station, new GroupEffects(stamp, group, commands.Effects, round.Link.TakeLog()), Self);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(Upload upload)
    {
        if (upload.Stamp != stamp || round?.Uploads is not { IsComplete: false } uploads)
        {
            return;
        }

        if (uploads.Take(upload.Device, upload.Item, upload.Payload, upload.BusyUntil) is { } fate)
        {
            Observe(round, upload, fate);
        }

        SendUploadsIfComplete(round);
    }

    private void SendUploadsIfComplete(Round current)
    {
        if (current.Uploads is { IsComplete: true } uploads)
        {
            transport.Send(station, new Uploads(stamp, group, uploads.Outcomes, uploads.Payloads, current.Link.TakeLog()), Self);
        }
    }

    private void Take(Assessed assessed)
    {
        if (round?.Assessing is var (figures, asker) && figures.Add(assessed.Device - first, assessed.Figures))
        {
            transport.Send(asker, new GroupAssessed(stamp, group, figures.Answers), Self);
        }
    }

    private void Take(DeviceSaved saved)
    {
        if (saving is not null && saving.Add(saved.Device - first, saved.State))
        {
            transport.Send(station, new GroupSnapshot(stamp, group, saving.Answers, [.. receipts.Unheard]), Self);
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

    /// <summary>The round under way, with the phases that have begun.</summary>
    private sealed record Round(GroupLink Link, GroupDownlink Downlink, bool HasBroadcast, IActorRef? Listener)
    {
        public ReportPhase? Reports { get; set; }

        public UploadPhase? Uploads { get; set; }

        public CommandPhase? Commands { get; set; }

        public (Gathering<double[]> Figures, IActorRef Asker)? Assessing { get; set; }
    }
}
