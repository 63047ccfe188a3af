namespace ActorCps.Data;

/// <summary>Words for saying what was read from a table, and how to have it read otherwise.</summary>
internal static class ColumnText
{
    private const int MostListed = 8;
    private const int MostListedInErrors = 30;

    /// <summary>The names, of which a long list shows the first few and the last.</summary>
    public static string List(IEnumerable<string> names, int most = MostListed)
    {
        var all = names.Select(name => TableRow.Excerpt(name, 80)).ToList();
        return all.Count <= most
            ? string.Join(", ", all)
            : $"{string.Join(", ", all.Take(most / 2))} and {Wording.Number(all.Count - (most / 2))} more, up to {all[^1]}";
    }

    public static string List(IEnumerable<Column> columns) => List(columns.Select(column => column.Name));

    /// <summary>Such as "meter (text), when (times), kWh (numbers)".</summary>
    public static string WithKinds(IEnumerable<Column> columns) => List(
        columns.Select(column => column.Name + column.Kind switch
        {
            FieldKind.Number => " (numbers)",
            FieldKind.Time => " (times)",
            FieldKind.Word => " (text)",
            _ => " (empty)",
        }),
        MostListedInErrors);

    /// <summary>The option that sets a key to these names, ready to paste into a shell.</summary>
    public static string SetLine(string key, params string[] names)
    {
        // A list in brackets keeps a name that is a number, or that holds a comma, as it is.
        var isPlain = names.All(name => name is [not ('[' or '"' or '\''), ..] and not ("true" or "false")
            && !name.Contains(',') && name.Any(char.IsLetter));
        var assignment = $"{key}={(isPlain ? string.Join(',', names) : ValueText.Format(names))}";
        return assignment.All(letter => char.IsAsciiLetterOrDigit(letter) || "=,._-+/:".Contains(letter))
            ? $"--set {assignment}"
            : $"--set '{assignment.Replace("'", "'\\''", StringComparison.Ordinal)}'";
    }

    public static string SetLine(string key, params Column[] columns) =>
        SetLine(key, Array.ConvertAll(columns, column => column.Header.Length > 0 ? column.Header : column.Name));

    /// <summary>"Passed over: a, b." for these names; nothing if there are none.</summary>
    public static IEnumerable<string> PassedOver(IEnumerable<string> names) =>
        List(names.Distinct()) is { Length: > 0 } list ? [$"Passed over: {list}."] : [];
}
