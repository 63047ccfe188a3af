namespace ActorCps.Data;

/// <summary>Which rows are loads, in a table that also has rows of generation, gas or the like.</summary>
internal sealed class ReadingKinds
{
    private readonly MeterTable table;
    private readonly RowGroups kinds;
    private readonly string[][] words;
    private readonly bool[] isLoad;

    public ReadingKinds(MeterTable table, RowKeys keys, SeriesSearch search)
    {
        this.table = table;
        var sheet = table.Sheet;
        var columns = keys.Kinds;
        kinds = RowGroups.By(sheet, columns);
        words = [.. Enumerable.Range(0, kinds.Count)
            .Select(kind => Array.ConvertAll(columns, column => RowGroups.NameAt(sheet, column, kinds.FirstRow(kind))))];
        isLoad = table.Choices.Kinds is { } wanted ? Array.ConvertAll(words, kind => Matches(kind, wanted)) : ChooseLoads();
        AreAdded = isLoad.Count(chosen => chosen) > 1
            && search.CountMoments(keys.Meters, IsLoad) < search.CountMoments(keys.Meters.And(kinds), IsLoad);
        if (!isLoad.Contains(true) || (AreAdded && table.Choices.Kinds is null))
        {
            throw Doubt(keys);
        }

        string Listed(bool chosen) =>
            ColumnText.List(words.Where((_, kind) => isLoad[kind] == chosen).Select(kind => string.Join(' ', kind)));

        var leftOut = isLoad.Contains(false) ? $", and not {Listed(false)}" : "";
        Remarks = columns.Length > 0 ? [$"The rows read are those whose {ColumnText.List(columns)} is {Listed(true)}{leftOut}."] : [];
    }

    /// <summary>True if a meter has several of the chosen kinds at one time, and its load is their sum.</summary>
    public bool AreAdded { get; }

    public string[] Remarks { get; }

    /// <summary>The column that holds the words of <see cref="TableKeys.Kinds"/>.</summary>
    public static Column ColumnOf(MeterTable table, string[] wanted)
    {
        bool Holds(Column column, string word) => table.Sheet.AsWords(column).Words.Any(own => IsSame(own, word));
        var holders = table.Names.OrderBy(column => column.Kind != FieldKind.Word).ThenBy(column => !LoadWords.NamesKinds(column))
            .ThenBy(LoadWords.NamesMeters);
        return holders.FirstOrDefault(column => wanted.All(word => Holds(column, word))) ?? throw table.Doubt(
            $"no column holds {ColumnText.List(wanted)}, which {TableKeys.Kinds.Key} names.", "Give the words as the rows have them.");
    }

    public bool IsLoad(int row) => isLoad[kinds[row]];

    /// <summary>The name of the series that a row belongs to, among those that are added up.</summary>
    public string PartOf(int row) => AreAdded ? string.Join(' ', words[kinds[row]]) : "";

    /// <summary>The rows by meter, and by kind too where kinds are added up.</summary>
    public RowGroups Split(RowGroups meters) => AreAdded ? meters.And(kinds) : meters;

    private static bool IsSame(string word, string wanted) => word.Equals(wanted, StringComparison.OrdinalIgnoreCase);

    private static bool Matches(string[] kind, string[] wanted) => wanted.Any(word => IsSame(kind[0], word));

    private bool[] ChooseLoads()
    {
        var measures = Array.ConvertAll(words, kind => LoadWords.OfMeasurement(string.Join(' ', kind)));
        var best = Array.Find([Measure.Consumption, Measure.Whole], measures.Contains);
        return Array.ConvertAll(measures, measure => measure == best);
    }

    private InputException Doubt(RowKeys keys)
    {
        var column = keys.Kinds[^1];
        var likeliest = Enumerable.Range(0, kinds.Count).MaxBy(kind => (isLoad[kind], kinds.RowsOf(kind).Count));
        Column[] meter = keys.Meters.Count > 1 ? [.. keys.Meter, column] : [column];
        return table.Doubt(
            $"rows of one time differ in {column.Name} ({ColumnText.List(words.Select(kind => kind[^1]).Distinct())}), and nothing "
            + "shows which are the load.",
            $"Choose them, as in {ColumnText.SetLine(TableKeys.Kinds.Key, words[likeliest][^1])}, or make each a meter with "
            + $"{ColumnText.SetLine(TableKeys.Meter.Key, meter)}.");
    }
}
