using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>Runs in an actor system of the user's, which lives on afterwards. So each run's actors are stopped when it ends.</summary>
internal sealed class GuestEmulator : Emulator
{
    public GuestEmulator(ActorSystem system)
        : base(system) => system.Settings.InjectTopLevelFallback(AkkaSettings.Dispatchers);

    public override async Task<RunEnd> RunAsync(RunPlan plan, RunControl control, CancellationToken cancel)
    {
        var end = await base.RunAsync(plan, control, cancel);
        await StopFinishedAsync();
        return end;
    }

    protected override Task TerminateAsync() => Task.CompletedTask;
}
