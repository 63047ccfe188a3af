using Akka.Actor;

namespace ActorCps.Actors.Tests;

public sealed class ParcelBatchTests
{
    private readonly List<string> posts = [];
    private readonly Queue<Action> waitingWork = [];
    private readonly ParcelBatch batch;

    public ParcelBatchTests() => batch = new(
        (node, parcels) => posts.Add($"{node.Host}: {string.Join(' ', parcels.Select(parcel => parcel[0]))}"), waitingWork.Enqueue);

    [Fact]
    public void Parcels_go_together_to_each_node_once_the_waiting_work_has_had_its_turn()
    {
        Add("a", 4);
        Add("b", 0);
        Add("a", 2);
        Assert.Empty(posts);

        Assert.Single(waitingWork)();

        Assert.Equal(["a: 4 2", "b: 0"], posts.Order());
    }

    [Fact]
    public void A_full_frame_goes_at_once_and_keeps_its_order()
    {
        Add("a", 0);
        Add("a", 1, bytes: OutgoingStream.FrameBytes);
        Add("a", 2);
        Assert.Equal(["a: 0 1"], posts);

        Assert.Single(waitingWork)();

        Assert.Equal(["a: 0 1", "a: 2"], posts);
    }

    [Fact]
    public void A_parcel_that_comes_after_the_others_have_gone_is_not_left_behind()
    {
        Add("a", 0);
        waitingWork.Dequeue()();

        Add("a", 1);
        waitingWork.Dequeue()();

        Assert.Equal(["a: 0", "a: 1"], posts);
    }

    private void Add(string host, byte number, int bytes = 1)
    {
        var parcel = new byte[bytes];
        parcel[0] = number;
        batch.Add(new Address("akka.tcp", "actorcps", host, 2552), [parcel]);
    }
}
