namespace ActorCps.Data;

/// <summary>A <c>_trips.tntp</c> file: after each <c>Origin n</c>, entries of <c>destination : demand;</c>.</summary>
/// <param name="Trips">The entries with any demand between two different nodes, by the file's node numbers.</param>
internal sealed record TntpTrips(IReadOnlyList<(long Origin, long Destination, double Demand, int Line)> Trips)
{
    /// <summary>Totals in the collection are rounded, or were summed before the entries were.</summary>
    private const double TotalTolerance = 0.02;

    public static TntpTrips Parse(byte[] bytes, string path)
    {
        var text = new TntpText(bytes, path);
        List<(long, long, double, int)> trips = [];
        var origin = default(long?);
        var total = 0.0;
        foreach (var (line, content) in text.Rows)
        {
            var spaced = content.Replace(":", " : ", StringComparison.Ordinal).Replace(';', ' ');
            for (var words = spaced.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).AsSpan(); !words.IsEmpty;)
            {
                if (words is [var word, var node, ..] && word.Equals("Origin", StringComparison.OrdinalIgnoreCase))
                {
                    origin = text.Node(node, line);
                    words = words[(words is [_, _, ":", ..] ? 3 : 2)..];
                    continue;
                }

                if (origin is null || words is not [_, ":", _, ..])
                {
                    throw text.Error(line, $"'{TableRow.Excerpt(words[0])}' is out of place. Write 'Origin 1', "
                        + "and then entries such as '2 : 100.0;'.");
                }

                var destination = text.Node(words[0], line);
                var demand = text.Number(words[2].TrimEnd(','), line, "the demand");
                total += demand;
                words = words[3..];
                if (demand > 0 && destination != origin)
                {
                    trips.Add((origin.Value, destination, demand, line));
                }
            }
        }

        if (text.Key("TOTAL OD FLOW") is { } declared && total < ((1 - TotalTolerance) * declared.Value) - 0.5)
        {
            throw text.Error(declared.Line, $"<TOTAL OD FLOW> is {Wording.Number(declared.Value)}, but the entries add up to "
                + $"{Wording.Number(Math.Round(total, 2))}. Fetch the file again if it is cut short, or mend the total.");
        }

        return new(trips);
    }
}
