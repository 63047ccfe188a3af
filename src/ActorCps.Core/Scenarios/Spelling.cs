namespace ActorCps;

/// <summary>Finds the name that a user probably meant.</summary>
internal static class Spelling
{
    /// <summary>" Did you mean 'x'?", or nothing if no name is close. A key in the wrong section counts as close.</summary>
    public static string Hint(string typed, IEnumerable<string> names)
    {
        var lower = typed.ToLowerInvariant();
        var best = names
            .Select(name => (Name: name, Distance: Math.Min(Distance(lower, name), 1 + Distance(Leaf(lower), Leaf(name)))))
            .Where(match => match.Distance <= Math.Max(2, Leaf(typed).Length / 3))
            .OrderBy(match => match.Distance)
            .FirstOrDefault();
        return best.Name is null ? "" : $" Did you mean '{best.Name}'?";
    }

    private static string Leaf(string key) => key[(key.LastIndexOf('.') + 1)..];

    private static int Distance(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        foreach (var letter in a)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == b[j - 1] ? 0 : 1)));
            }
        }

        return row[^1];
    }
}
