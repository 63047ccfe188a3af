namespace ActorCps.Data;

/// <summary>
/// Each meter's price, from a table with a column of names and one of prices. The names' column is the one that holds the
/// most of the fleet's names. A meter may have several rows of one price, so that the meter file itself can serve.
/// </summary>
/// <param name="Prices">In $/kW, in the fleet's order.</param>
/// <param name="Description">How the table was read.</param>
internal sealed record MeterPrices(double[] Prices, string Description)
{
    private const double HighestPrice = 1e9;

    public static MeterPrices Parse(TableFile file, string[] meters, string? priceColumn)
    {
        var sheet = new Sheet(Table.Discover(file.Bytes, file.Path, priceColumn ?? "price"));
        var places = meters.Index().ToDictionary(meter => meter.Item, meter => meter.Index);
        foreach (var (place, meter) in meters.Index())
        {
            places.TryAdd(Plain(meter), place);
        }

        var named = priceColumn is null ? null : sheet.Require(priceColumn, TableKeys.Price.Key);
        var names = FindNames(sheet, named, places, meters);
        var column = named ?? FindPrices(sheet, names);
        var groups = RowGroups.By(sheet, names);
        var prices = new double?[meters.Length];
        for (var group = 0; group < groups.Count; group++)
        {
            var name = RowGroups.NameAt(sheet, names, groups.FirstRow(group));
            if (places.TryGetValue(name, out var meter) || places.TryGetValue(Plain(name), out meter))
            {
                prices[meter] = PriceIn(sheet, column, groups.RowsOf(group), prices[meter]);
            }
        }

        string[] unpriced = [.. meters.Where((_, meter) => prices[meter] is null)];
        if (unpriced.Length > 0)
        {
            throw sheet.Table.Error($"{names.Name} and {column.Name} give no price for {Wording.Count(unpriced.Length, "meter")} of "
                + $"the fleet: {ColumnText.List(unpriced)}. Add a row for each.");
        }

        var others = groups.Count > meters.Length ? $" Other meters passed over: {Wording.Number(groups.Count - meters.Length)}." : "";
        return new(
            Array.ConvertAll(prices, price => price!.Value),
            $"{Path.GetFileName(file.Path)}: the prices ({column.Name}) of {Wording.Count(meters.Length, "meter")} ({names.Name}), "
            + $"from {Wording.Number(prices.Min()!.Value)} to {Wording.Number(prices.Max()!.Value)} $/kW.{others}");
    }

    /// <summary>A spreadsheet takes the zeros off the front of a number.</summary>
    private static string Plain(string name) => name.All(char.IsAsciiDigit) ? name.TrimStart('0') : name;

    private static Column FindNames(Sheet sheet, Column? prices, Dictionary<string, int> places, string[] meters)
    {
        int Matches(Column column)
        {
            var groups = RowGroups.By(sheet, column);
            var names = Enumerable.Range(0, groups.Count).Select(group => RowGroups.NameAt(sheet, column, groups.FirstRow(group)));
            return names.Count(name => places.ContainsKey(name) || places.ContainsKey(Plain(name)));
        }

        var best = sheet.Columns.Where(column => column != prices && column.Kind != FieldKind.Missing)
            .MaxBy(column => (Matches(column), LoadWords.NamesMeters(column)));
        if (best is not null && Matches(best) > 0)
        {
            return best;
        }

        throw sheet.Table.Error(
            $"none of the columns {ColumnText.WithKinds(sheet.Columns)} names a meter of the fleet, such as "
            + $"'{TableRow.Excerpt(meters[0])}'. Give the table a column of the meters' names.");
    }

    private static Column FindPrices(Sheet sheet, Column names)
    {
        var numbers = sheet.Columns.Where(column => column != names && column.Kind == FieldKind.Number).ToArray();
        var called = Array.FindAll(numbers, column => column.Heading.Has("price*", "preis*", "prix", "bid", "cost", "usd", "eur"));
        var unnamed = Array.FindAll(numbers, column => LoadWords.Of(column) != Measure.Other);
        return (called.Length > 0 ? called : unnamed) switch
        {
            [var only] => only,
            [var first, ..] candidates => throw sheet.Table.Error(
                $"the prices could be in {ColumnText.List(candidates)}. "
                + $"Name their column, as in {ColumnText.SetLine(TableKeys.Price.Key, first)}."),
            _ => throw sheet.Table.Error(
                $"no column holds prices: the columns are {ColumnText.WithKinds(sheet.Columns)}. Write them as numbers without a unit, "
                + $"or name their column with {TableKeys.Price.Key}."),
        };
    }

    private static double? PriceIn(Sheet sheet, Column column, IEnumerable<int> rows, double? known)
    {
        foreach (var row in rows)
        {
            var price = sheet.Number(row, column);
            if (price is < 0 or > HighestPrice)
            {
                throw sheet.Error(row, column, "must be a price from 0 to 1e9 $/kW.");
            }

            if (!double.IsNaN(price) && (known ??= price) != price)
            {
                throw sheet.Error(row, column, $"is not the meter's price of {Wording.Number(known.Value)} above. Give a meter one price.");
            }
        }

        return known;
    }
}
