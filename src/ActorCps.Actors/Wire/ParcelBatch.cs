using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>
/// Holds parcels back until they fill a frame, or the actors that have work on this node have had their turn. A receiver needs all the
/// answers of a phase anyway, and a frame costs both nodes a thread switch or more, however little it holds.
/// </summary>
/// <param name="post">Sends parcels on.</param>
/// <param name="afterWaitingWork">Runs an action once the work that waits now has been begun.</param>
internal sealed class ParcelBatch(Action<Address, byte[][]> post, Action<Action> afterWaitingWork)
{
    private readonly Lock gate = new();
    private readonly Dictionary<Address, Held> byNode = [];
    private bool isReleaseDue;

    public void Add(Address node, byte[][] parcels)
    {
        lock (gate)
        {
            if (!byNode.TryGetValue(node, out var held))
            {
                byNode[node] = held = new();
            }

            held.Parcels.AddRange(parcels);
            held.Bytes += parcels.Sum(parcel => (long)parcel.Length);
            if (held.Bytes >= OutgoingStream.FrameBytes)
            {
                byNode.Remove(node);
                post(node, [.. held.Parcels]);
            }
            else if (!isReleaseDue)
            {
                isReleaseDue = true;
                afterWaitingWork(Release);
            }
        }
    }

    private void Release()
    {
        lock (gate)
        {
            foreach (var (node, held) in byNode)
            {
                post(node, [.. held.Parcels]);
            }

            byNode.Clear();
            isReleaseDue = false;
        }
    }

    private sealed class Held
    {
        public List<byte[]> Parcels { get; } = [];

        public long Bytes { get; set; }
    }
}
