namespace ActorCps;

/// <summary>
/// What an application can tell of a run before it starts, for warnings, the memory check and charts. None of it changes a result.
/// </summary>
public sealed record WorkloadTraits
{
    /// <summary>The bits of the smallest offer that a device can make; null if there is no telling.</summary>
    public long? LeastOfferBits { get; init; }

    /// <summary>The bits that each device offers in a round, if that is one offer of a known size.</summary>
    public long? OnlyOfferBits { get; init; }

    /// <summary>The memory that one device's rules hold at least, beside its actor.</summary>
    public long BytesADevice { get; init; }

    /// <summary>The order in which a chart shows the devices, if their numbers mean nothing.</summary>
    public DeviceOrder? Order { get; init; }

    /// <summary>For devices that each make one offer, in any of these sizes.</summary>
    public static WorkloadTraits OfOneOffer(params IReadOnlyList<long> bits) =>
        new() { LeastOfferBits = bits.Min(), OnlyOfferBits = bits.Count == 1 ? bits[0] : null };
}

/// <summary>An order of the devices that means something.</summary>
/// <param name="Name">What the devices are sorted by, such as "price".</param>
/// <param name="Devices">Makes the list of them, from the lowest up.</param>
public sealed record DeviceOrder(string Name, Func<int[]> Devices);
