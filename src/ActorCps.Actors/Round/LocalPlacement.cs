using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>Places all base stations and groups in this process, as its own children.</summary>
internal sealed class LocalPlacement(RunPlan plan, int run, Tap? tap) : UntypedActor
{
    public static Props PropsFor(RunPlan plan, int run, Tap? tap) => AkkaSettings.PropsOf(() => new LocalPlacement(plan, run, tap));

    protected override void PreStart()
    {
        var stations = Enumerable.Range(0, plan.Cells).Select(cell =>
            Context.ActorOf(
                AkkaSettings.PropsOf(() => new BaseStationActor(plan.Station, plan.Monitor, run, cell, Transport.Local)).OnComputeThreads(),
                plan.Cells == 1 ? "base-station" : $"base-station-{cell}"));
        var groups = Enumerable.Range(0, plan.Groups.Layout.Count).Select(group =>
            Context.ActorOf(
                AkkaSettings.PropsOf(() => new GroupActor(plan.Groups, plan.Monitor, run, group, Transport.Local, tap)).OnComputeThreads(),
                $"group-{group}"));
        Context.Parent.Tell(new Placed([.. stations], [.. groups]));
    }

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Escalate);

    protected override void OnReceive(object message) => Unhandled(message);
}
