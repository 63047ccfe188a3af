using ActorCps.Actors;

namespace ActorCps.Experiments;

/// <summary>One run whose scores come from the caller, round by round.</summary>
internal sealed class Episode(RunPlan plan, CallerPeer caller) : IRunObserver
{
    private readonly DeviceView view = new(plan.Devices);
    private RoundReport? latest;
    private IncomingFrame? instead;

    public bool KeepsCheckpoints => false;

    public RoundDetail Detail => default;

    public void RoundEnded(RoundReport report) => latest = report;

    /// <summary>Plays until the last round, or until the caller sends anything but scores. Returns the caller's next frame.</summary>
    public async Task<IncomingFrame> PlayAsync(Emulator emulator, TimeSpan userCodeTimeout, CancellationToken cancel)
    {
        try
        {
            await emulator.RunAsync(plan, new RunControl(this) { Agent = Ask, UserCodeTimeout = userCodeTimeout }, cancel);
        }
        catch (RunFailedException) when (instead is not null)
        {
            return instead;
        }

        SendLastStep(latest!);
        return caller.Receive();
    }

    private double[] Ask(SchedulingRound round)
    {
        try
        {
            SendStep(round);
            var answer = caller.Receive();
            if (answer.Kind == "reset")
            {
                instead = answer;
                throw new RunFailedException("The agent has begun another episode.");
            }

            return view.ScoresOf(round, answer.Expect("scores").Array<double>("scores", plan.Devices));
        }
        catch (InvalidOperationException error)
        {
            throw RunFailedException.Blame("agent", round.Number, error);
        }
    }

    private void SendStep(SchedulingRound round)
    {
        using var frame = StartStep();
        frame.Fields.WriteNumber("round", round.Number);
        frame.Fields.WriteNumber("budget", round.Budget);
        view.Observe(round, frame);
        caller.Send(frame);
    }

    private void SendLastStep(RoundReport last)
    {
        using var frame = StartStep();
        var hasConverged = last.Result.Converged ? "converged" : "completed";
        frame.Fields.WriteString("status", double.IsFinite(last.Goal) ? hasConverged : "diverged");
        frame.Fields.WriteString("fingerprint", last.Fingerprint);
        caller.Send(frame);
    }

    /// <summary>A step begins with what the round before it came to.</summary>
    private OutgoingFrame StartStep()
    {
        var frame = new OutgoingFrame("step");
        if (latest is not null)
        {
            frame.Fields.WriteNumber("granted", latest.Granted);
            frame.Fields.WriteNumber("delivered", latest.Delivered);
            frame.Add<double>("goal", 1)[0] = latest.Goal;
        }

        return frame;
    }
}
