using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>A scenario as an environment for reinforcement learning. docs/protocol.md has its frames.</summary>
public static class AgentEnvironment
{
    /// <summary>Plays one episode after another, in this process, until the caller has gone. It writes no folder.</summary>
    /// <exception cref="InputException">The scenario or its data cannot be used.</exception>
    /// <exception cref="RunFailedException">An episode could not go on, or the caller broke the protocol.</exception>
    public static async Task ServeAsync(
        Scenario scenario, CallerPeer caller, RunOptions? options = null, CancellationToken cancel = default)
    {
        var agent = new AgentPolicy();
        options = (options ?? new()) with { Cancel = cancel };
        options = options with { Policies = [.. options.Policies, agent] };
        scenario = scenario.With(GeneralKeys.Policies.Key, agent.Name);
        if (options.Host?.Spread is not null)
        {
            throw new InputException("An environment runs in one process. Give it no cluster.");
        }

        SayReady(new ExperimentPlan(scenario, options), caller);
        await using var own = options.Host is null ? RunHost.Local() : null;
        var emulator = await (own ?? options.Host!).StartAsync(cancel);
        var catalog = options.Catalog;

        // Many short episodes would add up to what looks like one long wait.
        options = options with { OnBusy = null };

        // In a small fleet, a group more than there are cores costs more in messages than its devices do.
        var groups = Math.Min(Environment.ProcessorCount, GroupLayout.UsualLeastGroups);
        try
        {
            for (var request = caller.Receive(); ;)
            {
                var seed = request.Expect("reset").Field("seed", value => value.GetInt32());
                var plan = options.Guard(() => new RunPlan(scenario, catalog, new DataFiles(options.Data), agent.Name, seed, groups));
                request = await new Episode(plan, caller).PlayAsync(emulator, options.UserCodeTimeout, cancel);
            }
        }
        catch (Exception) when (caller.Gone.IsCompleted)
        {
            // That is how an environment is closed.
        }
        catch (InvalidOperationException error)
        {
            throw RunFailedException.Blame("agent", round: 0, error);
        }
    }

    private static void SayReady(ExperimentPlan plan, CallerPeer caller)
    {
        using var frame = new OutgoingFrame("ready");
        frame.Fields.WriteNumber("devices", plan.Devices);
        frame.Fields.WriteNumber("rounds", plan.Rounds);
        frame.Fields.WriteNumber("seed", plan.Seed);
        frame.Fields.WriteString("goal", plan.Goal.Name);
        frame.Fields.WriteBoolean("lower_is_better", plan.Goal.LowerIsBetter);
        frame.Fields.Texts("warnings", plan.Warnings);
        caller.Send(frame);
    }
}
