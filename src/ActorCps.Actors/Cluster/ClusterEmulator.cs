using Akka.Actor;
using Akka.Cluster;

namespace ActorCps.Actors;

/// <summary>The operator's node. It gives runs to its workers whole, or spreads the devices of one run at a time over them.</summary>
/// <param name="node">A node with the operator's role.</param>
/// <param name="workersAtStart">How many workers the first run waits for.</param>
/// <param name="announce">Hears of nodes that come and go, whether or not they have a run then.</param>
internal sealed class ClusterEmulator(ClusterNode node, int workersAtStart, Action<NodeEvent> announce) : Emulator(node.System)
{
    private const int MostDevicesStoppedInAHurry = 50_000;

    private static readonly TimeSpan DismissalPatience = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan HurriedDismissalPatience = TimeSpan.FromSeconds(1);

    private readonly SemaphoreSlim turn = new(1);
    private readonly WorkerSlots slots = new();
    private int workersNeeded = workersAtStart;
    private IActorRef? pool;

    /// <summary>About how many devices each member has of the last run that was spread.</summary>
    private int devicesAMember;

    public override bool CanLoseNodes => true;

    /// <summary>Set if the work is unfinished and this command will be started again. The workers then stay for it.</summary>
    public bool KeepsWorkers { get; set; }

    protected override Transport Transport => node.Transport;

    /// <summary>Stopping a large fleet takes seconds, and the process is usually about to exit.</summary>
    protected override TimeSpan ShutdownPatience => !node.Setup.Roles.Contains(Roles.Devices) ? base.ShutdownPatience
        : devicesAMember > MostDevicesStoppedInAHurry ? TimeSpan.Zero
        : HurriedShutdownPatience;

    /// <exception cref="InputException">The cluster has an operator already.</exception>
    public async Task JoinAsync(CancellationToken cancel)
    {
        await node.JoinAsync(node.Setup.JoinTimeout, [], cancel);
        if (OlderOperator() is { } other)
        {
            await node.LeaveAsync();
            throw new InputException($"This cluster already has an operator, at {other.Address.Name()}. Wait for its run to end.");
        }
    }

    public override async Task<RunEnd> RunAsync(RunPlan plan, RunControl control, CancellationToken cancel)
    {
        if (control.WholeRunsAWorker is not null)
        {
            return await RunWholeAsync(plan, control, cancel);
        }

        await turn.WaitAsync(cancel);
        try
        {
            var end = await base.RunAsync(plan, control, cancel);
            devicesAMember = plan.Devices / Math.Max(1, node.Cluster.State.Members.Count);
            return end;
        }
        finally
        {
            turn.Release();
        }
    }

    /// <summary>One run more than the workers hold stands ready, so that a worker which comes free does not wait for its plan.</summary>
    public override int Capacity(int aProcess, bool areWhole) => areWhole ? slots.Total(aProcess) + 1 : 1;

    /// <summary>Tells the other nodes that the runs have ended. One that misses it finds out when this node falls silent.</summary>
    public override async ValueTask DisposeAsync()
    {
        var others = node.Cluster.State.Members.Where(member => !member.HasRole(Roles.Operator)).ToList();
        if (!KeepsWorkers && OlderOperator() is null && !node.Ended.IsCompleted && others.Count > 0)
        {
            var patience = HasAbandonedRun ? HurriedDismissalPatience : DismissalPatience;
            Task answers = Task.WhenAll(others.Select(member =>
                System.UserActorOn(member.Address, ClusterNode.ActorName).Ask<Dismiss>(new Dismiss(Refusal: null), patience)));
            await answers.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await base.DisposeAsync();
    }

    protected override Props Placement(RunPlan plan, int run, RunControl control, Tap? tap)
    {
        var enlist = new Enlist(run, OrderFor(plan, control));
        var needed = Interlocked.Exchange(ref workersNeeded, 1);
        var shape = RunShape.Of(plan);
        return AkkaSettings.PropsOf(() => new ClusterPlacement(node, shape, enlist, needed, PatienceOf(plan), control));
    }

    private static TimeSpan PatienceOf(RunPlan plan) => TimeSpan.FromSeconds(plan.Context.Get(GeneralKeys.Patience));

    private async Task<RunEnd> RunWholeAsync(RunPlan plan, RunControl control, CancellationToken cancel)
    {
        lock (slots)
        {
            pool ??= System.ActorOf(
                AkkaSettings.PropsOf(() => new WorkerPool(node, slots, Interlocked.Exchange(ref workersNeeded, 1), announce)), "workers");
        }

        var order = OrderFor(plan, control) with { IsWhole = true };
        var want = new WorkerPool.Want(control.WholeRunsAWorker!.Value, PatienceOf(plan));
        var relay = System.ActorOf(
            AkkaSettings.PropsOf(() => new RunRelay(node.Transport, pool, want, order, plan.Operator, control)).OnItsOwnThread(),
            $"relay-{NextRun()}");
        try
        {
            // The worker watches the run's threads, even where that is this node.
            return await SuperviseAsync(relay, new RunMonitor(), control, cancel);
        }
        finally
        {
            System.Stop(relay);
        }
    }

    private RunOrder OrderFor(RunPlan plan, RunControl control) =>
        node.Setup.Runs.Describe(plan) with { UserCodeTimeout = control.UserCodeTimeout, Plan = plan };

    private Member? OlderOperator() =>
        node.Cluster.State.Members
            .Where(member => member.HasRole(Roles.Operator) && member.Status == MemberStatus.Up)
            .Oldest() is { } oldest
        && oldest.UniqueAddress != node.Cluster.SelfUniqueAddress ? oldest : null;
}
