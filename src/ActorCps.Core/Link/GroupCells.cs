namespace ActorCps;

/// <summary>Which cell serves each device of a group, and so with which base stations the group deals.</summary>
internal sealed class GroupCells
{
    private readonly int firstDevice;

    /// <param name="firstDevice">The group's first device.</param>
    /// <param name="cellOf">The cell of each of its devices; empty where there is only one. It is changed from now on.</param>
    public GroupCells(int firstDevice, short[] cellOf)
    {
        this.firstDevice = firstDevice;
        CellOf = cellOf;
        Serving = FindServing();
    }

    public short[] CellOf { get; }

    /// <summary>The cells that serve any of its devices, ascending.</summary>
    public int[] Serving { get; private set; }

    /// <summary>Takes in the handovers of the whole network.</summary>
    public void Apply(Handover[] handovers)
    {
        var hasChanged = false;
        foreach (var (device, _, to) in handovers)
        {
            if ((uint)(device - firstDevice) < CellOf.Length)
            {
                CellOf[device - firstDevice] = to;
                hasChanged = true;
            }
        }

        Serving = hasChanged ? FindServing() : Serving;
    }

    /// <summary>The offers with their fates, for each of <see cref="Serving"/>.</summary>
    public (Offer[] Offers, Outcome[] Fates)[] Split(Offer[] offers, Outcome[] fates)
    {
        if (Serving.Length == 1)
        {
            return [(offers, fates)];
        }

        var byCell = Enumerable.Range(0, offers.Length).ToLookup(i => (int)CellOf[offers[i].Device - firstDevice]);
        return Array.ConvertAll(
            Serving, cell => (byCell[cell].Select(i => offers[i]).ToArray(), byCell[cell].Select(i => fates[i]).ToArray()));
    }

    private int[] FindServing()
    {
        var serves = new bool[CellOf.DefaultIfEmpty().Max() + 1];
        foreach (var cell in CellOf)
        {
            serves[cell] = true;
        }

        return CellOf.Length == 0 ? [0] : [.. Enumerable.Range(0, serves.Length).Where(cell => serves[cell])];
    }
}
