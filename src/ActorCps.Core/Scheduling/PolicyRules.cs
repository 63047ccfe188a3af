namespace ActorCps;

/// <summary>The engine's rules around the <see cref="Policy"/> of one base station: its calls are timed, and its errors name it.</summary>
internal sealed class PolicyRules
{
    private readonly PolicyPlan plan;
    private readonly Policy started;

    /// <exception cref="InputException">One of the policy's settings cannot be used.</exception>
    public PolicyRules(PolicyPlan plan)
    {
        this.plan = plan;
        using var call = MonitoredWork.UserCall(UserPart, nameof(Policy.Start));
        started = RunFailedException.BlameOnFailure(plan.Label, Start);
    }

    /// <summary>True if the instance decides for every run, and so can keep no state.</summary>
    public bool IsShared => started == plan.Shared;

    private string? UserPart => plan.IsUserCode ? plan.Label : null;

    /// <inheritdoc cref="GrantCheck.Decide"/>
    public int[] Decide(SchedulingRound round) => GrantCheck.Decide(started, plan.Label, round, plan.IsUserCode);

    public byte[] Save(int round)
    {
        using var call = MonitoredWork.UserCall(UserPart, nameof(Policy.Save));
        try
        {
            return BinaryState.Capture(started.Save);
        }
        catch (Exception error)
        {
            throw RunFailedException.Blame(plan.Label, round, error);
        }
    }

    public void Load(byte[] state, int round)
    {
        using var call = MonitoredWork.UserCall(UserPart, nameof(Policy.Load));
        try
        {
            BinaryState.Restore(state, started.Load);
        }
        catch (Exception error)
        {
            throw RunFailedException.Blame(plan.Label, round, error);
        }
    }

    private Policy Start()
    {
        var policy = plan.Shared.Start(plan.Context) ?? throw new InvalidOperationException("Start returned null.");
        if (policy == plan.Shared && BinaryState.Capture(policy.Save).Length > 0)
        {
            throw new InvalidOperationException("it saves state, which all runs would share. Override Start, and return a new instance.");
        }

        return policy;
    }
}

/// <summary>A run's policy, before it is started.</summary>
/// <param name="Shared">The instance that all runs share.</param>
/// <param name="Context">The run.</param>
/// <param name="Label">The words that name it in an error.</param>
/// <param name="IsUserCode">Whether its calls count against the plug-in timeout.</param>
internal sealed record PolicyPlan(Policy Shared, RunContext Context, string Label, bool IsUserCode);
