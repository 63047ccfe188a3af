namespace ActorCps.Actors;

/// <summary>What there is to place of a run.</summary>
/// <param name="Groups">How many groups it has.</param>
/// <param name="Cells">How many base stations.</param>
/// <param name="HomeGroups">For each cell, the group beside which it belongs; null if all belong on a node with that role.</param>
internal sealed record RunShape(int Groups, int Cells, int[]? HomeGroups)
{
    public static RunShape Of(RunPlan plan) =>
        new(plan.Groups.Layout.Count, plan.Cells,
            plan.StationsFollowDevices ? FindHomes(plan.Groups.Layout, plan.Network!.FirstCells) : null);

    /// <summary>The group that holds the middle one of each cell's devices, by number, in round 1. Empty cells are spread evenly.</summary>
    private static int[] FindHomes(GroupLayout layout, short[] cellOf)
    {
        var byCell = Enumerable.Range(0, cellOf.Length).ToLookup(device => (int)cellOf[device]);
        int HomeOf(int cell) => byCell[cell].Count() is > 0 and var count
            ? layout.GroupOf(byCell[cell].ElementAt(count / 2))
            : cell * layout.Count / layout.Cells;

        return [.. Enumerable.Range(0, layout.Cells).Select(HomeOf)];
    }
}
