using System.Globalization;

namespace ActorCps.Data;

/// <summary>Reads a table with a row a sample, and the table of test samples that goes with it.</summary>
internal static class LabelledTable
{
    /// <summary>Rows are turned into samples so many at a time, which keeps what is being written in the processor's cache.</summary>
    private const int RowsAtOnce = 256;

    /// <summary>More rows without a label than one in so many show that the column is the wrong one.</summary>
    private const int RowsAnUnlabelledOne = 5;

    public static (LabelledRows Train, LabelledRows? Test) Read(TableFile trainFile, TableFile? testFile, LabelledChoices choices)
    {
        var sheet = Open(trainFile, choices);
        var columns = new SampleColumns(sheet, choices);
        var features = Array.ConvertAll(columns.Features, FeatureColumn.Of);
        var train = Samples(sheet, columns.Label, features, columns.Features, columns.Device);
        train = train with { Description = Describe(sheet, columns, features, train) };
        if (testFile is null)
        {
            return (train, null);
        }

        var test = Open(testFile, choices);
        Column? Twin(Column column) => test.Table.HasHeader && sheet.Table.HasHeader && column.Header != ""
            ? test.Table.Find(column.Header) is { } index ? test.Columns[index] : null
            : test.Columns.Count == sheet.Columns.Count ? test.Columns[column.Index] : null;
        Column Require(Column column) => Twin(column) ?? throw test.Table.Error(
            $"the test samples have no column '{column.Name}' like that of {trainFile.Path}. Give both files the same columns.");

        // Two files may call their labels by different usual names.
        var label = Twin(columns.Label)
            ?? (columns.IsLabelGuessed ? Require(columns.Label) : new SampleColumns(test, new(choices.Label)).Label);
        return (train, Samples(test, label, features, Array.ConvertAll(columns.Features, Require), device: null));
    }

    private static Sheet Open(TableFile file, LabelledChoices choices) =>
        new(Table.Discover(file.Bytes, file.Path, choices.Label is "" or "first" or "last" ? [] : [choices.Label]));

    private static LabelledRows Samples(Sheet sheet, Column label, FeatureColumn[] features, Column[] columns, Column? device)
    {
        var width = features.Sum(feature => feature.Width);
        if (width > Limits.Features || (long)width * sheet.Rows > Array.MaxLength)
        {
            throw sheet.Table.Error(
                $"the table has {Wording.Number(sheet.Rows)} samples of {Wording.Number(width)} features, and the limits "
                + $"are {Wording.Number(Limits.Features)} features and 2 billion values. Pass some over with {TableKeys.Ignore.Key}.");
        }

        if (Array.Find(columns, column => column.Index >= sheet.ShortestRow.Cells) is { } cut)
        {
            throw sheet.Seek(sheet.ShortestRow.Row).Error($"the row ends before {cut.Name}. Complete it, or remove it.");
        }

        var (rows, labels, names) = Labels(sheet, label);
        var values = new FeatureValues(new byte[rows.Length * width]);
        var missing = 0;
        for (var first = 0; first < rows.Length; first += RowsAtOnce)
        {
            var some = rows[first..Math.Min(rows.Length, first + RowsAtOnce)];
            var offset = first * width;
            foreach (var (feature, column) in features.Zip(columns))
            {
                missing += feature.Write(sheet, column, some, values, offset, width);
                offset += feature.Width;
            }
        }

        return new(sheet.Table.Path, width, values, labels, [.. names.Keys])
        {
            LabelLines = [.. names.Values],
            FeatureNames = [.. features.SelectMany(feature => feature.Names)],
            MissingValues = missing,
            DeviceColumn = device?.Header,
            Devices = device is null ? null : Devices(sheet, device, rows),
        };
    }

    /// <summary>The rows that have a label, the place of each one's among the names, and each name's first line.</summary>
    private static (int[] Rows, int[] Labels, OrderedDictionary<string, int> Names) Labels(Sheet sheet, Column column)
    {
        var words = sheet.AsWords(column);
        int[] rows = [.. Enumerable.Range(0, sheet.Rows).Where(row => !double.IsNaN(words[row]))];
        if ((sheet.Rows - rows.Length) * RowsAnUnlabelledOne > sheet.Rows || rows.Length == 0)
        {
            throw sheet.Rows == 0
                ? sheet.Table.Error("the table has no samples. Give it a row for each.")
                : sheet.Error(Array.FindIndex(words.ToArray(), double.IsNaN), column, "names no class, and many other rows have none. "
                    + "Give the samples labels, or mend data.label_column.");
        }

        var names = new OrderedDictionary<string, int>();
        var places = new int?[words.Words.Count];
        int PlaceOf(int row)
        {
            var name = ClassName(sheet, column, row, words.Words[(int)words[row]]);
            if (names.TryAdd(name, sheet.Lines[row]) && names.Count > Limits.Classes)
            {
                throw sheet.Error(
                    row, column, $"makes more than the limit of {Wording.Number(Limits.Classes)} classes. Is data.label_column right?");
            }

            return names.IndexOf(name);
        }

        return (rows, Array.ConvertAll(rows, row => places[(int)words[row]] ??= PlaceOf(row)), names);
    }

    private static string ClassName(Sheet sheet, Column column, int row, string word)
    {
        if (!NumberText.TryRead(System.Text.Encoding.UTF8.GetBytes(word), out var text))
        {
            var isDoubtful = TableRow.IsTotal(word) || (sheet.Table.IsCodePage && !TableRow.LooksWestern(word));
            return isDoubtful ? sheet.Seek(row).Name(column.Index) : word;
        }

        var number = text.IsAmbiguous ? sheet.Number(row, column) : text.Value;
        if (!double.IsInteger(number))
        {
            throw sheet.Error(row, column, "is no class: a label is a word or a whole number. Is data.label_column right?");
        }

        return (number + 0.0).ToString("0", CultureInfo.InvariantCulture);
    }

    private static int[] Devices(Sheet sheet, Column column, int[] rows)
    {
        var groups = RowGroups.By(sheet, column);
        for (var device = 0; device < groups.Count; device++)
        {
            if (RowGroups.NameAt(sheet, column, groups.FirstRow(device)) == "")
            {
                throw sheet.Error(groups.FirstRow(device), column, "names no device. Fill it in, or remove the row.");
            }
        }

        return Array.ConvertAll(rows, row => groups[row]);
    }

    private static string Describe(Sheet sheet, SampleColumns columns, FeatureColumn[] features, LabelledRows rows)
    {
        var categorical = columns.Features.Where((_, i) => features[i].Categories is not null).ToArray();
        var label = columns.Label.Name + (columns.IsLabelGuessed ? ", a guess that data.label_column overrides" : "");
        string?[] facts =
        [
            $"{Wording.Count(rows.Labels.Length, "sample")} × {Wording.Count(rows.Features, "feature")} "
                + $"({ColumnText.List(columns.Features)})",
            $"{Wording.Count(rows.LabelNames.Length, "class", "classes")} ({label})",
            columns.Device is { } device ? $"{Wording.Count(rows.Devices!.Distinct().Count(), "device")} ({device.Name})" : null,
            categorical.Length > 0 ? $"a feature for each category of {ColumnText.List(categorical)}" : null,
            rows.MissingValues > 0 ? $"{Wording.Count(rows.MissingValues, "missing value")} filled" : null,
            rows.Labels.Length < sheet.Rows ? $"{Wording.Count(sheet.Rows - rows.Labels.Length, "row")} without a label left out" : null,
        ];
        var unused = sheet.Columns.ExceptBy(columns.Features.Select(column => column.Index), column => column.Index)
            .Where(column => column != columns.Label && column != columns.Device);
        return string.Join(' ', [
            $"{Path.GetFileName(rows.Path)}, a row a sample: {string.Join(", ", facts.OfType<string>())}.",
            .. ColumnText.PassedOver(unused.Select(column => column.Name))]);
    }
}
