using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>Puts what the base stations send into the order of the devices, which is the same however they fall into cells.</summary>
internal static class CellMerge
{
    /// <summary>Merges lists that are each in that order, and hold only their own cell's devices.</summary>
    /// <param name="byCell">The lists.</param>
    /// <param name="cellOf">The cell of each device.</param>
    /// <param name="devices">The devices that the lists may hold.</param>
    /// <param name="deviceOf">An entry's device.</param>
    /// <returns>For each place in the merged list, the cell and the place in its list.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Cell, int Place)[] Order<T>(T[][] byCell, short[] cellOf, Range devices, Func<T, int> deviceOf)
    {
        var order = new (int, int)[byCell.Sum(list => list.Length)];
        var next = new int[byCell.Length];
        var filled = 0;
        var (first, count) = devices.GetOffsetAndLength(cellOf.Length);
        for (var device = first; device < first + count; device++)
        {
            var cell = cellOf[device];
            for (var list = byCell[cell]; next[cell] < list.Length && deviceOf(list[next[cell]]) == device; next[cell]++)
            {
                order[filled++] = (cell, next[cell]);
            }
        }

        return filled == order.Length ? order : throw new InvalidOperationException("a cell has served a device of another.");
    }

    public static NetworkAccount Accounts(CellAccount[] cells, short[] cellOf, GroupLayout layout)
    {
        var totals = cells.Skip(1).Aggregate(cells[0].Totals, (sum, cell) => sum.And(cell.Totals));
        var faults = FaultOrder.Sort([.. cells.SelectMany(cell => cell.Faults)]);
        var (groups, offers) = cells is [var only] ? (only.Accounts, only.Offers) : Merge(cells, cellOf, layout);
        return new(totals, groups, offers, faults)
        {
            Cells = [.. cells.Select(cell => cell.Report).OfType<CellReport>()],
            SinrCounts = [.. cells[0].SinrCounts.Select((_, bin) => cells.Sum(cell => cell.SinrCounts[bin]))],
        };
    }

    private static (GroupAccount[] Groups, OfferRecord[]? Offers) Merge(CellAccount[] cells, short[] cellOf, GroupLayout layout)
    {
        var (offers, positions) = cells[0].Offers is null ? default : MergeOffers(Array.ConvertAll(cells, cell => cell.Offers!), cellOf);
        var none = new GroupAccount([], [], []);
        var groups = new GroupAccount[layout.Count];
        for (var group = 0; group < groups.Length; group++)
        {
            var parts = Array.ConvertAll(
                cells, cell => Array.BinarySearch(cell.Groups, group) is >= 0 and var place ? cell.Accounts[place] : none);
            groups[group] = MergeGroup(parts, cellOf, layout.FirstOf(group)..layout.FirstOf(group + 1), positions);
        }

        return (groups, offers);
    }

    /// <summary>Also returns, for each cell, where each of its offers has gone.</summary>
    private static (OfferRecord[]? Offers, int[][]? Positions) MergeOffers(OfferRecord[][] byCell, short[] cellOf)
    {
        var order = Order(byCell, cellOf, .., record => record.Offer.Device);
        var positions = Array.ConvertAll(byCell, records => new int[records.Length]);
        foreach (var (position, (cell, place)) in order.Index())
        {
            positions[cell][place] = position;
        }

        return (Array.ConvertAll(order, entry => byCell[entry.Cell][entry.Place]), positions);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static GroupAccount MergeGroup(GroupAccount[] parts, short[] cellOf, Range devices, int[][]? positions)
    {
        var order = Order(Array.ConvertAll(parts, part => part.Grants), cellOf, devices, grant => grant.Offer.Device);
        var grants = GC.AllocateUninitializedArray<GrantedOffer>(order.Length);
        var outcomes = new Outcome[order.Length];
        var payloads = new byte[]?[order.Length];
        for (var i = 0; i < order.Length; i++)
        {
            var (cell, place) = order[i];
            ref readonly var grant = ref parts[cell].Grants[place];
            grants[i] = positions is null ? grant : grant with { Position = positions[cell][grant.Position] };
            outcomes[i] = parts[cell].Outcomes[place];
            payloads[i] = parts[cell].Payloads[place];
        }

        return new(grants, outcomes, payloads);
    }
}
