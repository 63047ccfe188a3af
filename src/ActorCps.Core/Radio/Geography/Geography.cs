namespace ActorCps;

/// <summary>
/// Where a network's cells and devices are, and the large-scale gain from each device to each cell. It follows from the scenario and
/// the seed alone, and keeps no state: any thread may ask about any round, in any order. Rounds count from 1.
/// </summary>
internal sealed class Geography(IReadOnlyList<CellPlace> cells, IMovement movement, Buildings buildings, Coupling coupling)
{
    /// <summary>Site by site, and a site's sectors in turn; or the rows of a table that has a row for each cell.</summary>
    public IReadOnlyList<CellPlace> Cells => cells;

    public (double XM, double YM) PositionOf(int device, int round)
    {
        var position = movement.At(device, round).Position;
        return (position.X, position.Y);
    }

    public bool IsIndoors(int device) => buildings.IsIndoors(device);

    /// <summary>False if the device's gains are the same in every round. It may still come and go.</summary>
    public bool Moves(int device) => movement.Moves(device);

    /// <summary>False before a traced device's first sample and after its last.</summary>
    public bool IsPresent(int device, int round) => movement.IsPresent(device, round);

    /// <summary>The latest round, from 1 to this one, in which the device's gains were worked out anew.</summary>
    public int LastUpdate(int device, int round) => movement.LastUpdate(device, round);

    /// <summary>Fills in the linear coupling gains as of <see cref="LastUpdate"/>. There is no fast fading in them.</summary>
    public void Gains(int device, int round, Span<float> byCell)
    {
        var (position, travelledM) = movement.At(device, movement.LastUpdate(device, round));
        coupling.Fill(device, position, travelledM, buildings.Around(device), byCell);
    }
}
