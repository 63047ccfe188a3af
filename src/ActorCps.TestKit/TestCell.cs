using ActorCps.Actors;
using Akka.Actor;
using Akka.TestKit;

namespace ActorCps.TestKit;

/// <summary>A running cell that waits between rounds.</summary>
public sealed class TestCell
{
    private readonly RunPlan plan;
    private readonly Func<TestProbe> createProbe;
    private readonly Tap tap = new();
    private readonly Listener listener = new();
    private readonly RunControl control;
    private readonly IActorRef operatorRef;
    private TaskCompletionSource paused = new();
    private TestProbe? probe;

    internal TestCell(Emulator emulator, RunPlan plan, Func<TestProbe> createProbe)
    {
        this.plan = plan;
        this.createProbe = createProbe;
        control = new RunControl(listener) { Paused = () => paused.SetResult() };
        operatorRef = emulator.Start(plan, control, tap);
        WaitForPause();
    }

    /// <summary>Whether reports list every offer. Turn it off to keep many rounds of a large fleet.</summary>
    public bool TracesOffers
    {
        get => listener.TracesOffers;
        set => listener.TracesOffers = value;
    }

    /// <summary>How long a round may take before the test fails; raise it to sit in a debugger.</summary>
    public TimeSpan Timeout { get; set; } = TimeSpan.FromMinutes(2);

    /// <summary>True once the last round is done.</summary>
    public bool HasEnded => control.Ended.Task.IsCompleted;

    /// <summary>Runs the next round.</summary>
    /// <exception cref="RunFailedException">An invariant broke, or user code threw or hung.</exception>
    public RoundReport Step()
    {
        if (HasEnded)
        {
            throw new InvalidOperationException("The run has ended. Give the scenario more rounds.");
        }

        paused = new();
        operatorRef.Tell(new OperatorActor.Advance(), ActorRefs.NoSender);
        WaitForPause();
        return listener.Latest!;
    }

    /// <summary>Runs all the rounds that are left.</summary>
    public IReadOnlyList<RoundReport> RunToEnd()
    {
        var reports = new List<RoundReport>();
        while (!HasEnded)
        {
            reports.Add(Step());
        }

        return reports;
    }

    /// <summary>Adds a fault from the next round on. Its <c>rounds</c> count from the start of the run.</summary>
    /// <exception cref="InputException">The fault cannot be used.</exception>
    public void Inject(Fault fault) => plan.Inject(fault);

    /// <summary>
    /// A probe that, from the next round on, gets each <see cref="Broadcast"/>, <see cref="Grant"/>, <see cref="Receipt"/> and
    /// <see cref="Command"/> that reaches a device, and each <see cref="Report"/> and <see cref="Upload"/> that leaves one.
    /// One device's messages come in order; those of different devices may interleave.
    /// </summary>
    public TestProbe Listen()
    {
        probe ??= createProbe();
        tap.Listener = probe.Ref;
        return probe;
    }

    private void WaitForPause()
    {
        switch (Task.WaitAny([control.Ended.Task, paused.Task], Timeout))
        {
            case 0:
                control.Ended.Task.GetAwaiter().GetResult();
                break;
            case < 0:
                throw new RunFailedException(
                    $"The round took more than {Timeout.TotalSeconds} s, with the {plan.Station.Policy.Label} "
                    + $"and the {plan.Operator.ApplicationLabel}.");
        }
    }

    private sealed class Listener : IRunObserver
    {
        public bool TracesOffers { get; set; } = true;

        public RoundReport? Latest { get; private set; }

        public bool KeepsCheckpoints => false;

        public RoundDetail Detail => new(Traces: TracesOffers);

        public void RoundEnded(RoundReport report) => Latest = report;
    }
}
