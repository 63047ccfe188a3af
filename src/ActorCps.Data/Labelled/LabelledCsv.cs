using System.Globalization;

namespace ActorCps.Data;

/// <summary>
/// A table with a row a sample: one column holds the label, a word or a whole number, and the others hold numbers.
/// A column that only numbers or names the rows is passed over, because it would leak their order into the model.
/// </summary>
internal sealed class LabelledCsv(byte[] bytes, string path)
{
    private static readonly string[] LabelHeaders = ["label", "class", "target", "digit", "category"];
    private static readonly string[] IndexHeaders = ["", "id", "index", "unnamed0", "rownames"];

    private readonly Dictionary<string, LabelledRows> byLabelColumn = [];

    /// <param name="labelColumn">A column's name, "first" or "last"; empty to find it.</param>
    public LabelledRows Read(string labelColumn)
    {
        lock (byLabelColumn)
        {
            return byLabelColumn.TryGetValue(labelColumn, out var rows) ? rows : byLabelColumn[labelColumn] = Parse(labelColumn);
        }
    }

    private static int FindLabel(Table table, int[] columns, string name)
    {
        if (name != "")
        {
            return table.Find(name) ?? name switch { "first" => columns[0], "last" => columns[^1], _ => table.Require(name) };
        }

        var row = table.GetEnumerator();
        row.MoveNext();
        var words = Array.FindAll(columns, column => !row.IsMissing(column) && !row.TryNumber(column, out _));
        return table.Find(LabelHeaders) ?? (words is [var only] ? only : throw table.Error(
            "no column is named 'label', and nothing else shows which holds the labels. "
            + "Set data.label_column to its name, or to \"first\" or \"last\"."));
    }

    private static float Feature(TableRow row, int column)
    {
        if (!row.TryNumber(column, out var value))
        {
            throw row.Error(column, "is not a number, and every feature must be. Mend the cell, or remove the column.");
        }

        return float.IsFinite((float)value) ? (float)value : throw row.Error(column, "is too large for float32. Scale it down.");
    }

    private static string Label(TableRow row, int column) =>
        row.IsMissing(column) && !row.Text(column).Equals("none", StringComparison.OrdinalIgnoreCase)
            ? throw row.Error(column, "names no class. Give the sample a label, or remove the row.")
            : !row.TryNumber(column, out var number) ? row.Name(column)
            : double.IsInteger(number) ? (number + 0.0).ToString("0", CultureInfo.InvariantCulture)
            : throw row.Error(column, "is no class: a label is a word or a whole number. Is data.label_column right?");

    private LabelledRows Parse(string labelColumn)
    {
        var table = labelColumn is "" or "first" or "last" ? Table.Parse(bytes, path) : Table.Parse(bytes, path, labelColumn);
        var named = labelColumn == "" ? null : table.Find(labelColumn);
        int[] columns = [.. Enumerable.Range(0, table.Width)
            .Where(column => !table.HasHeader || column == named || !IndexHeaders.Contains(Table.Fold(table.Header[column])))];
        var count = table.CountRows();
        if (count == 0 || columns.Length < 2 || columns.Length > Limits.Features + 1)
        {
            throw table.Error($"the table has {count} samples in {columns.Length} columns. "
                + $"It needs a row for each sample, with a label and from 1 to {Setting.Show(Limits.Features)} features.");
        }

        var label = FindLabel(table, columns, labelColumn);
        var features = Array.FindAll(columns, column => column != label);

        // Each value takes a byte of the file at least. If rows are short, one is refused before this fills up.
        var values = new FeatureValues(new byte[Math.Min((long)count * features.Length, bytes.Length)]);
        var labels = new int[count];
        var places = new OrderedDictionary<string, int>();
        List<int> lines = [];
        var (sample, next) = (0, 0);
        foreach (var row in table)
        {
            foreach (var column in features)
            {
                values[next++] = Feature(row, column);
            }

            var name = Label(row, label);
            if (places.TryAdd(name, places.Count))
            {
                lines.Add(places.Count <= Limits.Classes ? row.Line : throw row.Error(
                    label, $"makes more than the limit of {Setting.Show(Limits.Classes)} classes. Is data.label_column right?"));
            }

            labels[sample++] = places[name];
        }

        return new(path, features.Length, values, labels, [.. places.Keys])
        {
            LabelLines = lines,
            FeatureNames = table.HasHeader ? Array.ConvertAll(features, column => table.Header[column]) : [],
        };
    }
}
