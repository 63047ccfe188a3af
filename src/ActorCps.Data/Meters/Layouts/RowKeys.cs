namespace ActorCps.Data;

/// <summary>The columns that say whose a row is and what it measures, in a table with a time for each row.</summary>
internal sealed class RowKeys
{
    private const int MostKinds = 20;
    private const int MostKeys = 3;

    private readonly MeterTable table;
    private readonly List<Column> meter = [];
    private readonly List<Column> kinds = [];

    public RowKeys(MeterTable table, SeriesSearch search, Column[] readings)
    {
        this.table = table;
        var candidates = table.Names.Except(readings).Where(column => table.Numbers is not [var only] || column != only)
            .Where(column => column.Kind == FieldKind.Word || MeterUnit.Of(column) is null).ToList();
        meter.AddRange(table.NamedMeter ?? []);
        kinds.AddRange(table.Choices.Kinds is { } words ? [ReadingKinds.ColumnOf(table, words)] : []);
        for (var found = 0; found < MostKeys && NextKey(search, [.. candidates.Except(meter).Except(kinds)]) is { } key; found++)
        {
            (IsKind(key, candidates) ? kinds : meter).Add(key);
        }

        // Meters whose times never meet, and a single one, are known by how they are named, or by how their rows follow each other.
        Column[] rest = [.. candidates.Except(kinds)];
        if (meter.Count == 0 && (FindByName(rest) ?? search.Staggered(rest) ?? Array.Find(rest, IsNumberInBlocks)) is { } lone)
        {
            meter.Add(lone);
        }

        Meters = RowGroups.By(table.Sheet, meter);
        kinds.AddRange(kinds.Count > 0 ? [] : candidates.Except(meter).Where(SetsRowsAside).Take(1));
    }

    /// <summary>None if the table does not name its meters by rows.</summary>
    public Column[] Meter => [.. meter];

    public Column[] Kinds => [.. kinds];

    public RowGroups Meters { get; }

    private static bool HasKindWords(Column column) => column.Words.Count <= MostKinds
        && column.Words.Any(word => LoadWords.Of(word) is Measure.Consumption or Measure.Generation or Measure.Other);

    private Column? NextKey(SeriesSearch search, Column[] candidates)
    {
        if (!search.HasRepeatedTimes)
        {
            return null;
        }

        var known = RowGroups.By(table.Sheet, [.. meter, .. kinds]);
        var byHeader = meter.Count == 0 ? LoadWords.NamesMeters : (Func<Column, bool>)LoadWords.NamesKinds;
        return search.Next(known, candidates.Where(byHeader), areNamed: true)
            ?? search.Next(known, candidates.Where(LoadWords.NamesKinds), areNamed: true)
            ?? search.Next(known, candidates, areNamed: false);
    }

    /// <summary>The first key names the meter, unless its words or its header say otherwise. A further key is a kind.</summary>
    private bool IsKind(Column key, List<Column> candidates)
    {
        if (LoadWords.NamesMeters(key) || meter.Count > 0)
        {
            return meter.Count > 0;
        }

        if (HasKindWords(key) || LoadWords.NamesKinds(key))
        {
            return true;
        }

        // Beside the number of one meter, a few words are more likely kinds of its readings than meters of their own.
        return key.Words.Count is > 0 and <= 4 && !key.Words.Any(word => word.Any(char.IsDigit))
            && candidates.Exists(column => column.IsConstant && LoadWords.NamesMeters(column));
    }

    private Column? FindByName(Column[] columns) => columns.Where(NamesFewMeters).MinBy(column => !LoadWords.NamesMeters(column));

    /// <summary>True for a number before the time that stays for a long block of rows, and never comes back.</summary>
    private bool IsNumberInBlocks(Column column)
    {
        if (column is not { HoldsWholeNumbers: true, IsConstant: false } || column.Index > table.Time!.Columns[0].Index)
        {
            return false;
        }

        var blocks = 1 + Enumerable.Range(1, column.Rows - 1).Count(row => column[row] != column[row - 1]);
        return 4 * blocks <= column.Rows && blocks == RowGroups.By(table.Sheet, column).Count;
    }

    private bool NamesFewMeters(Column column) =>
        (LoadWords.NamesMeters(column) || (column.Kind == FieldKind.Word && column.Words.All(IsCode)))
        && (column.IsConstant || 2 * RowGroups.By(table.Sheet, column).Count <= table.Sheet.Rows);

    /// <summary>True for such names as MAC000584.</summary>
    private static bool IsCode(string word) => word.Count(char.IsAsciiDigit) >= 4 && word.All(char.IsAsciiLetterOrDigit);

    /// <summary>
    /// True for kinds whose times do not meet, and for the gas meters of an export. "Solar" or "gas" as a trait of each
    /// customer is no kind of reading.
    /// </summary>
    private bool SetsRowsAside(Column column)
    {
        if (column.Present < table.Sheet.Rows || column.IsConstant || !HasKindWords(column))
        {
            return false;
        }

        var measures = column.Words.Select(LoadWords.Of).ToArray();
        var hasBothFlows = measures.Contains(Measure.Generation) && measures.Contains(Measure.Consumption);
        var hasOtherCommodity = column.Heading.Folded is "type" or "commodity" && measures.Contains(Measure.Other);
        return Meters.Fixes(column) ? hasOtherCommodity || (hasBothFlows && LoadWords.NamesKinds(column)) : hasBothFlows;
    }
}
