namespace ActorCps;

/// <summary>The moves that lead to each state of a search, as lists that share their tails, in bounded memory.</summary>
internal sealed class MoveTrail
{
    public const int Empty = 0;

    private const int MostLinks = 1 << 22;

    private readonly List<(int Previous, int Move)> links = [default];
    private int crowdedAt = 1 << 16;

    /// <summary>True when it pays to call <see cref="KeepOnly"/>.</summary>
    public bool IsCrowded => links.Count > crowdedAt;

    public bool HasRoomFor(int count) => links.Count + count <= MostLinks;

    public int Extend(int trail, int move)
    {
        links.Add((trail, move));
        return links.Count - 1;
    }

    public IEnumerable<int> Moves(int trail)
    {
        for (; trail != Empty; trail = links[trail].Previous)
        {
            yield return links[trail].Move;
        }
    }

    /// <summary>Forgets all other trails, and returns the new number of each old one that is kept.</summary>
    public int[] KeepOnly(IEnumerable<int> trails)
    {
        var renumbered = new int[links.Count];
        foreach (var trail in trails)
        {
            for (var link = trail; link != Empty && renumbered[link] == 0; link = links[link].Previous)
            {
                renumbered[link] = 1;
            }
        }

        // A link comes after the one that it extends, so that one has its new number already.
        var count = 1;
        for (var link = 1; link < renumbered.Length; link++)
        {
            if (renumbered[link] != 0)
            {
                links[count] = (renumbered[links[link].Previous], links[link].Move);
                renumbered[link] = count++;
            }
        }

        links.RemoveRange(count, links.Count - count);
        crowdedAt = Math.Max(crowdedAt, 2 * count);
        return renumbered;
    }
}
