namespace ActorCps.Actors.Tests;

public sealed class AbsenceBookTests
{
    [Theory]
    [InlineData(0, 7)]
    [InlineData(8, 8)]
    public void A_worker_that_joins_ends_an_absence_but_not_in_the_round_under_way(int openRound, int lastAbsentRound)
    {
        var book = new AbsenceBook(new GroupLayout(3), drops: true, []);
        book.Note(new NodeEvent("lost", "a", "") { LostGroups = [1] }, firstUnreportedRound: 5, openRound: 5);

        book.Note(new NodeEvent("joined", "b", "") { BringsWorker = true }, firstUnreportedRound: 8, openRound);

        Assert.Equal([new Absence(FirstDevice: 1, LastDevice: 1, FirstRound: 5, lastAbsentRound)], book.Through(20));
    }
}
