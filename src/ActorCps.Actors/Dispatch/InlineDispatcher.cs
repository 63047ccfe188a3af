using System.Runtime.CompilerServices;
using Akka.Actor;
using Akka.Actor.Internal;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.SysMsg;

namespace ActorCps.Actors;

/// <summary>
/// Runs an actor on the thread that writes to it. The children of one parent take turns, so a parent that holds the turn can hand an idle
/// child its message at once, without a trip through the mailbox. It is for actors that never write to themselves, and whose parent
/// sends none of Akka's own messages, such as PoisonPill.
/// </summary>
internal sealed class InlineDispatcher(MessageDispatcherConfigurator configurator) : MessageDispatcher(configurator)
{
    [ThreadStatic]
    private static Tray? threadsTray;

    /// <summary>What to lock so as to hold the turn for many messages.</summary>
    public static object TurnOfChildren(IActorRef parent) => parent;

    /// <summary>The message that was sent. An actor on this dispatcher passes all that it receives through here first.</summary>
    public static object Unwrap(object received) => received is Tray tray ? tray.Message! : received;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Dispatch(ActorCell cell, Envelope envelope)
    {
        if (!Monitor.IsEntered(TurnOfChildren(cell.Parent)) || !IsIdle(cell))
        {
            DispatchThroughMailbox(cell, envelope);
            return;
        }

        var tray = threadsTray ??= new();
        tray.Message = envelope.Message;

        // Invoke hands an exception to the supervisor, and throws none.
        var sender = InternalCurrentActorCellKeeper.Current;
        InternalCurrentActorCellKeeper.Current = cell;
        cell.Invoke(new Envelope(tray, envelope.Sender));
        InternalCurrentActorCellKeeper.Current = sender;
        tray.Message = null;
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

    /// <summary>
    /// Akka notes the current message in the actor's cell. If that were a new object, the next garbage collection would have to visit the
    /// cell, and so most of the fleet. A tray is as old as the actors.
    /// </summary>
    private sealed class Tray
    {
        public object? Message { get; set; }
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
            ? new InlineDispatcher(this) { Throughput = config.GetInt("throughput") }
            : new DispatcherConfigurator(config, prerequisites).Dispatcher();
    }

    public override MessageDispatcher Dispatcher() => dispatcher;
}
