using ActorCps.TestKit;
using Akka.Actor;

namespace ActorCps.Actors.Tests;

/// <summary>
/// Tests of one actor among probes. Messages from one sender keep their order, so a test shows that a stale message
/// had no answer by expecting the answer to the next one.
/// </summary>
public abstract class ProtocolTestKit : CellTestKit
{
    protected const int Run = 7;

    protected static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    protected static Stamp At(int round, int attempt = 1) => new(Run, attempt, round);

    protected IActorRef Start<T>(Func<T> create)
        where T : ActorBase => Sys.ActorOf(AkkaSettings.PropsOf(create));

    protected T Next<T>() => ExpectMsg<T>(Patience);
}
