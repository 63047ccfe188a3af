using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.MessageQueues;

namespace ActorCps.Actors;

/// <summary>An unbounded mailbox for actors that seldom hold more than one message. Akka's own takes over a kilobyte when empty.</summary>
internal sealed class SlimMailbox(Settings settings, Config config)
    : MailboxType(settings, config), IProducesMessageQueue<SlimMailbox.Queue>
{
    public override IMessageQueue Create(IActorRef owner, ActorSystem system) => new Queue();

    /// <summary>Senders push onto a lock-free stack. The one reader takes all of it at once, and reverses it.</summary>
    internal sealed class Queue : IMessageQueue, IUnboundedMessageQueueSemantics
    {
        private Node? pushed;
        private Node? taken;

        public bool HasMessages => Volatile.Read(ref taken) is not null || Volatile.Read(ref pushed) is not null;

        public int Count => Length(taken) + Length(pushed);

        public void Enqueue(IActorRef receiver, Envelope envelope)
        {
            var node = new Node(envelope);
            do
            {
                node.Next = pushed;
            }
            while (Interlocked.CompareExchange(ref pushed, node, node.Next) != node.Next);
        }

        public bool TryDequeue(out Envelope envelope)
        {
            var head = taken;
            if (head is null && pushed is not null)
            {
                for (var node = Interlocked.Exchange(ref pushed, null); node is not null;)
                {
                    var next = node.Next;
                    node.Next = head;
                    head = node;
                    node = next;
                }
            }

            envelope = head?.Envelope ?? default;
            taken = head?.Next;
            return head is not null;
        }

        public void CleanUp(IActorRef owner, IMessageQueue deadletters)
        {
            while (TryDequeue(out var envelope))
            {
                deadletters.Enqueue(owner, envelope);
            }
        }

        private static int Length(Node? node)
        {
            var length = 0;
            for (; node is not null; node = node.Next)
            {
                length++;
            }

            return length;
        }

        private sealed class Node(Envelope envelope)
        {
            public Envelope Envelope { get; } = envelope;

            public Node? Next { get; set; }
        }
    }
}
