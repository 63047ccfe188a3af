namespace ActorCps.Actors.Tests;

public sealed class AnswerBatchTests
{
    private readonly AnswerBatch batch = new();

    public AnswerBatchTests() => batch.Reset(groupCount: 3);

    [Fact]
    public void Answers_go_together_when_the_last_group_has_given_its_own()
    {
        Assert.Empty(Add(group: 4));
        Assert.Empty(Add(group: 0));
        Assert.Equal([4, 0, 2], Add(group: 2));
    }

    [Fact]
    public void A_full_frame_goes_at_once_and_its_groups_still_count()
    {
        Assert.Empty(Add(group: 0));
        Assert.Equal([0, 1], Add(group: 1, bytes: OutgoingStream.FrameBytes));
        Assert.Equal([2], Add(group: 2));
    }

    [Fact]
    public void Neither_a_repeat_nor_an_earlier_attempt_stands_in_for_a_group()
    {
        Assert.Empty(Add(group: 0));
        Assert.Empty(Add(group: 0));
        Assert.Empty(Add(group: 1, attempt: 1));
        Assert.Empty(Add(group: 2));
        Assert.Equal([0, 0, 2, 1], Add(group: 1));
    }

    /// <returns>The groups whose parcels are to go.</returns>
    private int[] Add(byte group, int attempt = 2, int bytes = 1)
    {
        var parcel = new byte[bytes];
        parcel[0] = group;
        return [.. batch.Add(new Reports(new Stamp(1, attempt, 1), group, [], [], []), parcel).Select(due => (int)due[0])];
    }
}
