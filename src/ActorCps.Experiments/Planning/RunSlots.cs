using ActorCps.Actors;

namespace ActorCps.Experiments;

/// <summary>How the runs of one command share its host: whether a cluster takes them whole, and how many go on at once.</summary>
internal sealed class RunSlots
{
    /// <summary>Runs share a process only while their fleets together stay below this.</summary>
    private const int DevicesAtOnce = 200_000;

    private readonly Emulator emulator;
    private readonly int mostInAll;
    private readonly int aProcess;
    private readonly bool areWhole;

    /// <param name="emulator">The host's.</param>
    /// <param name="options">The command's.</param>
    /// <param name="size">The runs.</param>
    public RunSlots(Emulator emulator, RunOptions options, WorkSize size)
    {
        this.emulator = emulator;

        // The collector needs about as much again to work in, and local workers share this machine.
        var fitting = options.MemoryLimit / (2 * size.Bytes * Math.Max(1, options.Host?.LocalWorkers ?? 1));
        var needsCaller = options.Policies.Any(policy => policy is ScorePolicy { Peer: CallerPeer });
        areWhole = !size.DropsDevices && !needsCaller && options.Host?.Spread switch
        {
            Spread.Runs => true,
            // A program may need files that only some machines have.
            Spread.Auto => size.Runs > 1 && fitting >= 1 && (!size.HasProgram || options.Host.LocalWorkers > 0),
            _ => false,
        };

        // A worker knows its own cores.
        var byFleet = DevicesAtOnce / size.Devices;
        var wanted = areWhole ? byFleet : options.Jobs ?? Math.Min(byFleet, Environment.ProcessorCount);
        aProcess = (int)Math.Max(1, Math.Min(wanted, fitting));

        // The operator holds a plan and a checkpoint of each whole run.
        mostInAll = (int)Math.Min(options.Jobs ?? int.MaxValue, areWhole ? options.MemoryLimit / size.Bytes : int.MaxValue);
        Gate = new Throttle(() => Limit);
    }

    /// <summary>How many runs may go on now.</summary>
    public int Limit => Math.Max(1, Math.Min(mostInAll, emulator.Capacity(aProcess, areWhole)));

    /// <summary>Held by each run while it goes on.</summary>
    public Throttle Gate { get; }

    /// <inheritdoc cref="RunControl.WholeRunsAWorker"/>
    public int? WholeRunsAWorker => areWhole ? aProcess : null;
}

/// <summary>The runs of a command.</summary>
/// <param name="Runs">How many there are.</param>
/// <param name="Devices">The largest fleet among them.</param>
/// <param name="Bytes">The least memory that the largest takes in one process.</param>
/// <param name="DropsDevices">True if any of them lets the devices of a lost node fall silent.</param>
/// <param name="HasProgram">True if any of their code is a program.</param>
internal sealed record WorkSize(long Runs, int Devices, long Bytes, bool DropsDevices, bool HasProgram)
{
    public static WorkSize Of(ExperimentPlan plan) => new(
        plan.RunCount,
        plan.Devices,
        MemoryEstimate.BytesInOneProcess(plan),
        plan.Resolved.Values.Get(GeneralKeys.OnNodeLoss) == "drop",
        plan.HasProgram);

    public WorkSize And(WorkSize other) => new(
        Runs + other.Runs,
        Math.Max(Devices, other.Devices),
        Math.Max(Bytes, other.Bytes),
        DropsDevices || other.DropsDevices,
        HasProgram || other.HasProgram);
}
