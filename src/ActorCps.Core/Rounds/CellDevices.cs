namespace ActorCps;

/// <summary>The devices of one base station as the rest of the run has them: in groups, and among all the operator's offers.</summary>
/// <param name="plan">The run.</param>
/// <param name="cell">The cell.</param>
/// <param name="roster">Its devices; null if it has them all.</param>
internal sealed class CellDevices(StationPlan plan, int cell, Roster? roster)
{
    private readonly GroupLayout layout = plan.Layout;
    private (ServedDevice[]? Of, int[] Groups) grouped = (null, [.. Enumerable.Range(0, plan.Layout.Count)]);
    private (ServedDevice[]? Of, Offer[]? Among, Offer[] Own) picked = (null, null, []);

    /// <summary>The groups that hold any of them, ascending.</summary>
    public int[] Groups
    {
        get
        {
            if (roster is not null && roster.Members != grouped.Of)
            {
                grouped = (roster.Members, FindGroups(roster.Members));
            }

            return grouped.Groups;
        }
    }

    /// <summary>Their part of the operator's offers. It is the same array for as long as neither has changed.</summary>
    public Offer[] OffersAmong(Offer[] all, int round)
    {
        if (roster is null)
        {
            return all;
        }

        // An offer that is no cell's would otherwise be lost in silence.
        if (cell == 0 && all != picked.Among)
        {
            OfferCheck.Run(all, plan, round);
        }

        if (roster.Members != picked.Of || all != picked.Among)
        {
            picked = (roster.Members, all, Pick(all, roster.Members));
        }

        return picked.Own;
    }

    private static Offer[] Pick(Offer[] all, ServedDevice[] members)
    {
        var own = new List<Offer>(members.Length);
        foreach (ref readonly var member in members.AsSpan())
        {
            for (var i = FirstOfferOf(member.Device, all); i < all.Length && all[i].Device == member.Device; i++)
            {
                own.Add(all[i]);
            }
        }

        return [.. own];
    }

    /// <summary>Where the device's offers start, or would.</summary>
    private static int FirstOfferOf(int device, Offer[] all)
    {
        // Mostly, each device has one.
        if (device < all.Length && all[device].Device == device && (device == 0 || all[device - 1].Device < device))
        {
            return device;
        }

        int low = 0, high = all.Length;
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = all[middle].Device < device ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private int[] FindGroups(ServedDevice[] members)
    {
        List<int> groups = [];
        var nextGroupsDevice = 0;
        foreach (ref readonly var member in members.AsSpan())
        {
            if (member.Device >= nextGroupsDevice)
            {
                groups.Add(layout.GroupOf(member.Device));
                nextGroupsDevice = layout.FirstOf(groups[^1] + 1);
            }
        }

        return [.. groups];
    }
}
