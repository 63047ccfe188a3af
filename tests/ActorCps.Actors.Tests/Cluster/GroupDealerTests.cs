namespace ActorCps.Actors.Tests;

public sealed class GroupDealerTests
{
    [Fact]
    public void Groups_go_to_workers_in_proportion_to_their_weights() =>
        Assert.Equal([2, 4, 6], GroupDealer.Deal([.. Enumerable.Repeat(-1, 12)], [1, 2, 3]).CountBy(worker => worker).Select(w => w.Value));

    [Fact]
    public void A_new_worker_gets_its_share_and_no_other_group_moves() =>
        Assert.Equal([0, 0, 2, 1, 1, 2], GroupDealer.Deal([0, 0, 0, 1, 1, 1], [1, 1, 1]));

    [Fact]
    public void Only_the_groups_of_a_lost_worker_move() => Assert.Equal([0, 0, 0, 1, 1, 1], GroupDealer.Deal([0, 0, -1, 1, 1, -1], [1, 1]));
}
