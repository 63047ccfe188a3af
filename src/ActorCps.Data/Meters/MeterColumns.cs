using System.Globalization;

namespace ActorCps.Data;

/// <summary>Tells the columns of a meter file apart: names, times, readings, and remarks, which are ignored.</summary>
internal sealed class MeterColumns
{
    private static readonly string[] MeterNames = ["meter", "meter id", "vid", "device", "device id", "household", "customer", "id"];
    private static readonly string[] TimeNames = ["timestamp", "datetime", "time", "date"];

    private readonly Table table;

    public MeterColumns(Table table)
    {
        this.table = table;
        var first = table.GetEnumerator();
        if (!first.MoveNext() || table.Width < 2)
        {
            throw table.Error("there are no readings. Give a header, and then a row for each meter: its name and its readings.");
        }

        if (table.Header.FirstOrDefault(TableRow.IsTotal) is { } total)
        {
            throw table.Error($"the column '{total}' looks like totals. Remove it, or give it another name.");
        }

        var clock = table.Find(TimeNames) ?? (!first.TryNumber(0, out _) && first.TryDate(0, out _) ? 0 : null);
        Time = clock is null ? null : (table.Find("date") ?? clock.Value, clock.Value);
        Meter = table.Find(MeterNames) ?? (Time is null ? UnlabelledNames(first) : null);

        // R and pandas put row numbers first, under an empty name.
        var start = table.Header is ["", ..] ? 1 : 0;
        var others = Enumerable.Range(start, table.Width - start)
            .Where(column => column != Meter && column != Time?.Date && column != Time?.Clock);
        Values = [.. others.Except(Remarks([.. others.Where(column => !first.TryNumber(column, out _))]))];
    }

    public static string[] KnownNames => [.. MeterNames, .. TimeNames];

    /// <summary>The column that names the meter, if there is one.</summary>
    public int? Meter { get; }

    /// <summary>The columns of the date and of the time of day, which may be one and the same.</summary>
    public (int Date, int Clock)? Time { get; }

    public int[] Values { get; }

    /// <summary>Columns headed like V1, V2, V3 by those numbers, and any others as they stand.</summary>
    public int[] InOrderOfTime() =>
        table.HasHeader && Values.DistinctBy(Stem).Count() == 1 && Values.All(column => Serial(column) is not null)
            ? [.. Values.OrderBy(Serial)]
            : Values;

    /// <summary>The column of readings, where each row is one reading.</summary>
    public int TheValue() => Values is [var only] ? only : table.Require("value", "reading", "load", "kwh", "kw");

    /// <summary>The first column names the meters, unless it is headed like the second, as in V1, V2.</summary>
    private int? UnlabelledNames(TableRow first)
    {
        if (table.HasHeader && table.Header[0].Length > 0 && Stem(0) == Stem(1))
        {
            return null;
        }

        return first.TryNumber(0, out var number) && !(table.HasHeader && double.IsInteger(number))
            ? throw table.Error(
                "the first column could be names or readings. Add a header that calls the names 'meter', as in meter,1,2,3.")
            : 0;
    }

    /// <summary>Those of the columns that hold words, and never a digit.</summary>
    private IEnumerable<int> Remarks(HashSet<int> candidates)
    {
        HashSet<int> worded = [];
        for (var row = table.GetEnumerator(); candidates.Count > 0 && row.MoveNext();)
        {
            candidates.RemoveWhere(row.HasDigit);
            worded.UnionWith(candidates.Where(column => !row.IsMissing(column)));
        }

        return candidates.Intersect(worded);
    }

    private string Stem(int column) => string.Concat(Table.Fold(table.Header[column]).Where(char.IsLetter));

    private int? Serial(int column) =>
        int.TryParse(string.Concat(table.Header[column].SkipWhile(letter => !char.IsDigit(letter))), CultureInfo.InvariantCulture,
            out var serial)
            ? serial
            : null;
}
