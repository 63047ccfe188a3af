namespace ActorCps;

/// <summary>The devices that one base station serves, in the order of their numbers. A device's place here is its slot.</summary>
internal sealed class Roster(IEnumerable<int> devices, double powerW)
{
    public ServedDevice[] Members { get; private set; } = [.. devices.Select(device => new ServedDevice(device) { PowerW = powerW })];

    /// <summary>Lets devices go and takes others in. A new base station knows nothing of them.</summary>
    public void Change(HashSet<int> leaving, List<ServedDevice> arriving)
    {
        arriving.Sort((one, other) => one.Device - other.Device);
        var changed = new ServedDevice[Members.Length - leaving.Count + arriving.Count];
        int filled = 0, next = 0;
        foreach (ref readonly var member in Members.AsSpan())
        {
            for (; next < arriving.Count && arriving[next].Device < member.Device; next++)
            {
                changed[filled++] = arriving[next];
            }

            if (!leaving.Contains(member.Device))
            {
                changed[filled++] = member;
            }
        }

        arriving.CopyTo(next, changed, filled, arriving.Count - next);
        Members = changed;
    }

    /// <summary>The slot of each offer. They must be in the order of their devices.</summary>
    public int[] SlotsOf(Offer[] offers)
    {
        var slots = new int[offers.Length];
        for (int i = 0, slot = 0; i < offers.Length; i++)
        {
            while (slot < Members.Length && Members[slot].Device < offers[i].Device)
            {
                slot++;
            }

            if (slot == Members.Length || Members[slot].Device != offers[i].Device)
            {
                throw new InvalidOperationException($"it has an offer of device {offers[i].Device}, which it does not serve.");
            }

            slots[i] = slot;
        }

        return slots;
    }

    /// <summary>What else a member has follows from the geography.</summary>
    public void Save(BinaryWriter writer)
    {
        foreach (var member in Members)
        {
            writer.Write(member.Margin);
            writer.Write(member.ArrivedAt);
            writer.Write(member.Rival);
            writer.Write(member.RivalRounds);
        }
    }

    public void Load(BinaryReader reader)
    {
        foreach (ref var member in Members.AsSpan())
        {
            member.Margin = reader.ReadDouble();
            member.ArrivedAt = reader.ReadInt32();
            member.Rival = reader.ReadInt16();
            member.RivalRounds = reader.ReadInt32();
        }
    }
}

/// <summary>What a base station knows of one device.</summary>
internal struct ServedDevice(int device)
{
    public const short NoRival = -1;

    public readonly int Device = device;

    /// <summary>On one block.</summary>
    public double PowerW;

    /// <summary>Outer-loop adaptation's factor, by which its estimated SINR is divided.</summary>
    public double Margin = 1;

    /// <summary>Its large-scale gain to this cell. Without a network that is part of the channel, and this is 1.</summary>
    public float Coupling = 1;

    /// <summary>Its large-scale gain to every cell of a network; empty until it is measured.</summary>
    public float[] Couplings = [];

    /// <summary>The round as of which they hold; <see cref="int.MaxValue"/> for good.</summary>
    public int MeasuredAt;

    /// <summary>Its first round here, if it came by a handover; otherwise 0.</summary>
    public int ArrivedAt;

    /// <summary>The neighbour that is strong enough to take it over, and for how many rounds it has been.</summary>
    public short Rival = NoRival;
    public int RivalRounds;

    /// <summary>False once its rival must be sought again.</summary>
    public bool IsRivalKnown;
}
