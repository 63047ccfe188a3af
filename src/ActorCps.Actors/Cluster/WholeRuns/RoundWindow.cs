namespace ActorCps.Actors;

/// <summary>Bounds how far a worker gets ahead of the operator's disk, so that a slow disk slows the run and fills no queue.</summary>
internal sealed class RoundWindow
{
    /// <summary>About 30 MB.</summary>
    private const int MostRows = 500_000;

    /// <summary>What a round's totals count for, in rows of offers or faults.</summary>
    private const int RowsOfTotals = 100;

    private readonly Queue<int> rounds = [];
    private long rows;
    private bool isOpen;

    public bool IsHalfFull => Volatile.Read(ref rows) >= MostRows / 2;

    /// <summary>Waits until there is room, and adds a round with so many offers, faults and grants.</summary>
    public void Enter(int roundRows)
    {
        lock (rounds)
        {
            while (rows >= MostRows && !isOpen)
            {
                Monitor.Wait(rounds);
            }

            rounds.Enqueue(RowsOfTotals + roundRows);
            rows += RowsOfTotals + roundRows;
        }
    }

    /// <summary>The earliest rounds have been written.</summary>
    public void Release(int count)
    {
        lock (rounds)
        {
            for (var i = 0; i < count; i++)
            {
                rows -= rounds.Dequeue();
            }

            Monitor.PulseAll(rounds);
        }
    }

    /// <summary>Nobody writes the rounds any more, so nothing is to wait for that.</summary>
    public void Open()
    {
        lock (rounds)
        {
            isOpen = true;
            Monitor.PulseAll(rounds);
        }
    }
}
