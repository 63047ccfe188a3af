using MemoryPack;

namespace ActorCps.Actors.Tests;

/// <summary>What has a form of its own for the wire comes back as it was.</summary>
public sealed class PackingTests
{
    [Fact]
    public void A_group_gets_all_of_a_grant_but_its_position_and_utility() => Seeded.Check(30, random =>
    {
        var grants = DrawGrants(random);

        var told = grants.Select(grant => grant with { Position = 0, Offer = grant.Offer with { Utility = 0 } });
        Assert.Equal(told, AcrossTheWire(new Grants(default, 0, grants)).Granted);
    });

    [Fact]
    public void The_operator_gets_all_of_it() => Seeded.Check(30, random =>
    {
        var closed = new GroupClosed(DrawGrants(random), [Outcome.Delivered], [[1, 2]]);

        var arrived = AcrossTheWire(closed);

        Assert.Equal(closed.Grants, arrived.Grants);
        Assert.Equal(closed.Payloads, arrived.Payloads);
    });

    [Fact]
    public void A_payload_that_is_missing_stays_apart_from_an_empty_one()
    {
        byte[]?[] payloads = [[1, 2, 3], null, [], [.. Enumerable.Range(0, 300_000).Select(i => (byte)i)], null];
        var fault = default(FaultEvent) with { Device = 7 };

        var arrived = AcrossTheWire(new Uploads(default, Group: 0, Outcomes: [], payloads, [fault]));

        Assert.Equal(payloads, arrived.Payloads);
        Assert.Equal([fault], arrived.Faults);
    }

    [Fact]
    public void A_checkpoint_is_stored_the_same_on_either_side()
    {
        var checkpoint = new Checkpoint(7, [1], [2, 3], [[4], []], [new(5, 6, 7, true)], [default])
        {
            Stations = [new([8], [9, 10]), new([], [11])],
            Network = [12],
            IsFinal = true,
        };

        var arrived = AcrossTheWire(CheckpointTaken.Of(checkpoint)).ToCheckpoint();

        Assert.Equal(BinaryState.Capture(checkpoint.Write), BinaryState.Capture(arrived.Write));
        Assert.True(arrived.IsFinal);
    }

    private static T AcrossTheWire<T>(T message) => MemoryPackSerializer.Deserialize<T>(MemoryPackSerializer.Serialize(message))!;

    /// <summary>Numbers of every length and in no order, in counts around that of a block.</summary>
    private static GrantedOffer[] DrawGrants(Random random)
    {
        long Long() => random.NextInt64() >> random.Next(64);
        int Int() => random.Next() >> random.Next(32);
        GrantedOffer Draw(int _) => new(Int(), new(Int(), Int(), Long(), random.NextDouble(), Int()), Long() / 2, Long() / 2);

        return [.. Enumerable.Range(0, random.GetItems([0, 1, 199, 200, 201, 1000], 1)[0]).Select(Draw)];
    }
}
