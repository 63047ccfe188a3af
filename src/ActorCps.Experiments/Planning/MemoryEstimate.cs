namespace ActorCps.Experiments;

/// <summary>The least memory that a run takes, beside the limit that the machine, a container or .NET sets this process.</summary>
internal static class MemoryEstimate
{
    /// <summary>A device's actor with its mailbox, path and messages. Fleets of 200,000 fail under a heap limit of less.</summary>
    private const long ActorBytes = 1_250;

    /// <summary>The operator's and the base station's tables.</summary>
    private const long OperatorBytes = 250;

    /// <summary>Why the fleet cannot fit; null if it may.</summary>
    public static string? Problem(ExperimentPlan plan, RunOptions options)
    {
        var needed = Bytes(plan, options);
        if (needed <= options.MemoryLimit)
        {
            return null;
        }

        var fitting = Math.Floor((double)plan.Devices * options.MemoryLimit / needed);
        return $"{Wording.Number(plan.Devices)} devices need at least {Wording.Number(needed >> 20)} MB of memory, and this process "
            + $"may have {Wording.Number(options.MemoryLimit >> 20)} MB. Lower devices to under {Wording.Number(fitting)}, raise the "
            + "limit, or spread the devices over the nodes of a cluster.";
    }

    /// <exception cref="InputException">The fleet cannot fit.</exception>
    public static void Check(ExperimentPlan plan, RunOptions options)
    {
        if (Problem(plan, options) is { } problem)
        {
            throw new InputException(problem);
        }
    }

    public static long BytesInOneProcess(ExperimentPlan plan) => plan.Devices * (ActorBytes + plan.BytesADevice + OperatorBytes);

    /// <summary>What the fullest process on this machine needs for one run. Local workers have the same limit as their operator.</summary>
    private static long Bytes(ExperimentPlan plan, RunOptions options)
    {
        var devices = plan.Devices * (ActorBytes + plan.BytesADevice);
        var tables = plan.Devices * OperatorBytes;
        return options.Host?.LocalWorkers switch
        {
            null => BytesInOneProcess(plan),
            0 => tables,
            _ when options.Host.Spread == Spread.Runs => BytesInOneProcess(plan),
            var workers => Math.Max(tables, devices / workers.Value),
        };
    }
}
