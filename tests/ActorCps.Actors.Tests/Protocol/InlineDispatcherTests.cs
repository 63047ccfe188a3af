using Akka.Actor;

namespace ActorCps.Actors.Tests;

public sealed class InlineDispatcherTests : ProtocolTestKit
{
    [Fact]
    public async Task A_child_takes_one_message_at_a_time_from_its_parent_and_a_stranger()
    {
        const int Each = 50_000;
        var (parent, child) = await StartFamilyAsync();

        for (var batch = 0; batch < Each / 100; batch++)
        {
            parent.Tell(Enumerable.Repeat<object>(1, 100).ToArray());
        }

        for (var i = 0; i < Each; i++)
        {
            child.Tell(1, TestActor);
        }

        parent.Tell(new object[] { "sum" }, TestActor);
        Assert.Equal(2 * Each, Next<int>());
    }

    [Fact]
    public async Task A_child_that_has_failed_takes_no_more_messages_until_its_supervisor_resumes_it()
    {
        var (parent, _) = await StartFamilyAsync();

        parent.Tell(new object[] { 1, "fail", 2, "sum" }, TestActor);

        Assert.Equal("on purpose", Next<InvalidOperationException>().Message);
        Assert.Equal(3, Next<int>());
    }

    [Fact]
    public async Task A_child_stops_with_its_parent()
    {
        var (parent, child) = await StartFamilyAsync();
        await WatchAsync(child);

        Sys.Stop(parent);

        Assert.Equal(child, Next<Terminated>().ActorRef);
    }

    private async Task<(IActorRef Parent, IActorRef Child)> StartFamilyAsync()
    {
        var parent = Start(() => new Parent(TestActor));
        parent.Tell(new object[] { "sum" }, TestActor);
        Assert.Equal(0, Next<int>());
        return (parent, await Sys.ActorSelection(parent.Path / "child").ResolveOne(Patience));
    }

    /// <summary>Passes the items of an array on to its child, and tells a listener of the child's failures.</summary>
    private sealed class Parent(IActorRef listener) : UntypedActor
    {
        private readonly IActorRef child =
            new ChildMaker(Context, AkkaSettings.PropsOf(() => new Adder()).OnParentsThread()).Start("child");

        protected override void OnReceive(object message)
        {
            lock (InlineDispatcher.TurnOfChildren(Self))
            {
                Array.ForEach((object[])message, child.Forward);
            }
        }

        protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(error =>
        {
            listener.Tell(error, ActorRefs.NoSender);
            return Directive.Resume;
        });
    }

    /// <summary>Its sum would lose terms if two threads added at once.</summary>
    private sealed class Adder : UntypedActor
    {
        private int sum;

        protected override void OnReceive(object message)
        {
            switch (InlineDispatcher.Unwrap(message))
            {
                case int term:
                    var before = sum;
                    Thread.SpinWait(10);
                    sum = before + term;
                    break;
                case "sum":
                    Sender.Tell(sum);
                    break;
                default:
                    throw new InvalidOperationException("on purpose");
            }
        }
    }
}
