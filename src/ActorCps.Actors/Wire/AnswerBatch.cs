namespace ActorCps.Actors;

/// <summary>
/// Holds back the packed answers of a node's groups until they fill a frame, or the last group has answered. Their receiver
/// cannot go on before that anyway, and a frame costs both nodes several thread switches, however little it holds.
/// </summary>
internal sealed class AnswerBatch
{
    private readonly Dictionary<(Type Kind, Stamp Stamp), Phase> phases = [];
    private int groups;

    /// <summary>Sets how many groups the node has. That changes only between attempts, so what is still held is stale.</summary>
    public void Reset(int groupCount)
    {
        groups = groupCount;
        phases.Clear();
    }

    /// <returns>The parcels that are to go now; often none.</returns>
    public byte[][] Add(IGroupAnswer answer, byte[] parcel)
    {
        var key = (answer.GetType(), answer.Stamp);
        if (!phases.TryGetValue(key, out var phase))
        {
            phase = new Phase();
            phases[key] = phase;
        }

        phase.Answered.Add(answer.Group);
        phase.Held.Add(parcel);
        if (phase.Answered.Count >= groups)
        {
            phases.Remove(key);
        }
        else if (phase.Held.Sum(held => (long)held.Length) < OutgoingStream.FrameBytes)
        {
            return [];
        }

        byte[][] due = [.. phase.Held];
        phase.Held.Clear();
        return due;
    }

    private sealed class Phase
    {
        public HashSet<int> Answered { get; } = [];

        public List<byte[]> Held { get; } = [];
    }
}
