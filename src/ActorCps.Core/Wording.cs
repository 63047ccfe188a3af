using System.Globalization;

namespace ActorCps;

/// <summary>Spells numbers and names in errors and warnings, the same in every culture.</summary>
public static class Wording
{
    /// <summary>Such as "15,000" or "0.25".</summary>
    public static string Number(double value) => value.ToString("#,0.############", CultureInfo.InvariantCulture);

    /// <summary>Such as "1 gap" or "1,488 half hours".</summary>
    /// <param name="count">How many there are.</param>
    /// <param name="one">The noun.</param>
    /// <param name="many">Its plural, if that is not the noun with an s.</param>
    public static string Count(long count, string one, string? many = null) => $"{Number(count)} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>" Did you mean 'x'?", or nothing if no name is close. A key in the wrong section counts as close.</summary>
    public static string DidYouMean(string typed, IEnumerable<string> names)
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
            var diagonal = row[0];
            row[0]++;
            for (var j = 1; j <= b.Length; j++)
            {
                var replacing = diagonal + (letter == b[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(Math.Min(row[j], row[j - 1]) + 1, replacing);
            }
        }

        return row[^1];
    }
}
