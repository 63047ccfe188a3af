using System.Runtime.CompilerServices;
using Akka.Actor;
using Akka.Actor.Internal;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.SysMsg;

namespace ActorCps.Actors;

/// <summary>
/// Runs an actor on the thread that writes to it. The children of one parent take turns, so a parent that holds the turn can hand an idle
/// child its message at once, without a trip through the mailbox. It is for actors that never write to themselves.
/// </summary>
internal sealed class InlineDispatcher(MessageDispatcherConfigurator configurator) : MessageDispatcher(configurator)
{
    /// <summary>What to lock so as to hold the turn for many messages.</summary>
    public static object TurnOfChildren(IActorRef parent) => parent;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Dispatch(ActorCell cell, Envelope envelope)
    {
        if (!Monitor.IsEntered(TurnOfChildren(cell.Parent)) || !IsIdle(cell))
        {
            DispatchThroughMailbox(cell, envelope);
            return;
        }

        // Invoke hands an exception to the supervisor, and throws none.
        var sender = InternalCurrentActorCellKeeper.Current;
        InternalCurrentActorCellKeeper.Current = cell;
        cell.Invoke(envelope);
        InternalCurrentActorCellKeeper.Current = sender;
    }

    public override void SystemDispatch(ActorCell cell, SystemMessage message)
    {
        lock (TurnOfChildren(cell.Parent))
        {
            base.SystemDispatch(cell, message);
        }
    }

    protected override void ExecuteTask(IRunnable run) => run.Run();

    protected override void Shutdown()
    {
    }

    /// <summary>An actor that has had a message has started. One that has failed keeps that message as its current one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsIdle(ActorCell cell) => cell is { CurrentEnvelopeId: > 0, CurrentMessage: null, IsTerminated: false };

    private void DispatchThroughMailbox(ActorCell cell, Envelope envelope)
    {
        lock (TurnOfChildren(cell.Parent))
        {
            base.Dispatch(cell, envelope);
        }
    }
}

/// <summary>Makes an <see cref="InlineDispatcher"/>, or Akka's own dispatcher if the user's settings name another executor.</summary>
internal sealed class InlineDispatcherConfigurator : MessageDispatcherConfigurator
{
    private readonly MessageDispatcher dispatcher;

    public InlineDispatcherConfigurator(Config config, IDispatcherPrerequisites prerequisites)
        : base(config, prerequisites)
    {
        dispatcher = config.GetString("executor") == "inline"
            ? new InlineDispatcher(this)
            : new DispatcherConfigurator(config, prerequisites).Dispatcher();
    }

    public override MessageDispatcher Dispatcher() => dispatcher;
}
