namespace ActorCps.Data;

/// <summary>
/// What each column of a table of samples is. Row numbers, names, subjects, times and remarks are no features: they would leak
/// the rows' order or origin into the model.
/// </summary>
internal sealed class SampleColumns
{
    private const int MostCategories = 100;

    /// <summary>A table needs this many rows before a column of different values shows that it names them.</summary>
    private const int TellingRows = 20;

    /// <summary>Without a header, a first column is ids if it reaches so far, and so many times above all other numbers.</summary>
    private const double IdRatio = 100, LeastLargestId = 1e6;

    private static readonly string[] Subjects =
        ["subject", "user", "participant", "patient", "client", "device", "person", "writer", "volunteer", "speaker", "customer"];

    public SampleColumns(Sheet sheet, LabelledChoices choices)
    {
        var named = choices.Label == "" ? null : sheet.Find(choices.Label);
        var device = choices.Device is { } name ? sheet.Require(name, TableKeys.Device.Key) : null;
        var columns = Array.FindAll(
            choices.Ignored.Remove(sheet), column => column == named || (column != device && !NumbersRows(sheet, column)));
        if (sheet.Rows == 0 || columns.Length < 2)
        {
            throw TooFew(sheet);
        }

        var chosen = choices.Features?.Select(feature => sheet.Require(feature, TableKeys.Values.Key)).Distinct().ToArray();
        var subjects = Array.FindAll(columns, column => column != named && chosen?.Contains(column) != true && IsSubject(sheet, column));
        Column[] rest = [.. columns.Except(subjects).Where(column => column.Kind != FieldKind.Missing && !IsSplit(column))];

        // Telling devices or speakers apart is a task too.
        var isOfSubjects = subjects.Contains(columns[^1]) && !rest.Any(column => LabelSearch.CouldBeLabels(sheet, column));
        var mayBeAny = choices.Label is "first" or "last" || isOfSubjects;
        var candidates = mayBeAny ? columns : [.. rest.Except(chosen ?? []).DefaultIfEmpty(columns[0])];
        (Label, IsLabelGuessed) = LabelSearch.Find(sheet, candidates, choices.Label);
        Device = device ?? Array.Find(subjects, column => choices.MayFindDevices && column != Label && CouldBeDevices(sheet, column));
        Features = chosen is null ? FindFeatures(sheet, rest) : [.. chosen.Select(column => Checked(sheet, column))];
    }

    public Column Label { get; }

    public bool IsLabelGuessed { get; }

    /// <summary>The column whose values are the devices, if one is.</summary>
    public Column? Device { get; }

    public Column[] Features { get; }

    public static bool IsRemarks(Column column) => column.Kind == FieldKind.Word
        && (column.Heading.Has("remark*", "note", "notes", "comment*", "description")
            || (2 * column.Present < column.Rows && column.Words.Any(word => word.Contains(' '))));

    private static InputException TooFew(Sheet sheet) => sheet.Table.Error(
        $"the table has {Wording.Count(sheet.Rows, "sample")} in the columns {ColumnText.WithKinds(sheet.Columns)}. It needs a row "
        + "for each sample, with a label and a feature at least, between commas, semicolons, tabs, bars or blanks.");

    private static bool NumbersRows(Sheet sheet, Column column) =>
        sheet.Table.HasHeader && column.Heading.Folded is "" or "id" or "index" or "unnamed0" or "rownames";

    /// <summary>True for "subject", "User ID" and "patientid", and not for "new_user", or a "user" that is a share of time.</summary>
    private static bool IsSubject(Sheet sheet, Column column)
    {
        var heading = column.Heading;
        var isSubjectId = Subjects.Any(subject => heading.Stem == subject + "id"
            || (heading.Words.Length == 2 && heading.Words.Contains(subject) && heading.Words.Any(word => new Heading(word).IsLabel)));
        return (isSubjectId || Subjects.Contains(heading.Stem)) && SeriesSearch.CanName(column)
            && (isSubjectId || column.Kind == FieldKind.Word || 3 * RowGroups.By(sheet, column).Count <= sheet.Rows);
    }

    /// <summary>True for a column that only says which rows are for training.</summary>
    private static bool IsSplit(Column column) => column.Words.Count is 2 or 3
        && column.Words.Any(word => word.StartsWith("train", StringComparison.OrdinalIgnoreCase))
        && column.Words.Any(word => word.StartsWith("test", StringComparison.OrdinalIgnoreCase));

    private Column[] FindFeatures(Sheet sheet, Column[] columns)
    {
        Column[] usable = [.. columns.Where(column => column != Label).Select(column => AsMeant(sheet, column)).Where(IsFeature)];
        var measured = Array.FindAll(usable, column => !NamesRows(sheet, column) && !RepeatsLabel(sheet, column) && !IsIdOrTime(column));
        if (usable.Length == 0)
        {
            throw TooFew(sheet);
        }

        return measured.Length > 0 ? measured : usable;
    }

    private Column Checked(Sheet sheet, Column column)
    {
        if (column != Label && column.Kind is FieldKind.Number or FieldKind.Word)
        {
            return AsMeant(sheet, column);
        }

        throw sheet.Table.Error($"{TableKeys.Values.Key} names {column.Name}, which is the label, a time or empty. Leave it out.");
    }

    private static bool IsIdOrTime(Column column)
    {
        var isId = column.HoldsWholeNumbers && column.Heading.Words is [_, .., "id"] && column.Greatest - column.Least > 1;
        var mayBeDates = NumericTimes.IsCalledATime(column) && column.Least > 1e7;
        return isId || (mayBeDates && NumericTimes.AsDates(column, isNamed: true) is not null);
    }

    private static bool CouldBeDevices(Sheet sheet, Column column) =>
        column.Present == sheet.Rows && RowGroups.By(sheet, column).Count is > 1 and var devices && 5 * devices <= sheet.Rows;

    /// <summary>Numbers with many words among them are words too: categories such as 1, 2 and "3+", or ticket numbers.</summary>
    private static Column AsMeant(Sheet sheet, Column column)
    {
        if (column.Kind != FieldKind.Number || column.UnreadableCells < Math.Max(3, column.Rows / 20))
        {
            return column;
        }

        var words = sheet.AsWords(column);
        var firstOdd = words.Words[(int)words[Array.IndexOf(column.ToArray(), Column.Unreadable)]];
        return firstOdd.Any(letter => char.IsLetter(letter) || letter is '+' or '<' or '>') && column.HoldsWholeNumbers ? words : column;
    }

    private static bool IsFeature(Column column) => column.Kind == FieldKind.Number
        || (column.Kind == FieldKind.Word && !IsRemarks(column) && column.Words.Count <= MostCategories
            && (column.Rows < TellingRows || 2 * column.Words.Count <= column.Rows));

    /// <summary>True for the label's own code, as activity_id is beside activity.</summary>
    private bool RepeatsLabel(Sheet sheet, Column column) =>
        SeriesSearch.CanName(column) && column.Heading.Words.Any(word => word.Length > 3 && Label.Heading.Words.Contains(word))
        && RowGroups.By(sheet, Label).Fixes(column) && RowGroups.By(sheet, column).Fixes(Label);

    /// <summary>True for whole numbers that count the rows, or differ in nearly all and are called or placed as names are.</summary>
    private static bool NamesRows(Sheet sheet, Column column)
    {
        if (!column.HoldsWholeNumbers || column.Greatest - column.Least < 0.9 * (sheet.Rows - 1))
        {
            return false;
        }

        var isTelling = sheet.Rows >= TellingRows;
        var countsFromTheStart = column is { Index: 0, Least: <= 1, Rows: > 5 };
        if (column.CountsRows && (isTelling || countsFromTheStart))
        {
            return true;
        }

        bool OnlyRises() => Enumerable.Range(1, sheet.Rows - 1).All(row => column[row - 1] < column[row]);
        var isCalledSo = column.Heading.IsLabel || column.Heading.IsRowNumber;
        var isDense = column.Greatest - column.Least < 2 * sheet.Rows;
        var isFarAbove = !sheet.Table.HasHeader && sheet.Columns.Skip(1).All(other => !(IdRatio * other.Greatest > column.Greatest));
        var isPlacedSo = isTelling && column.Index == 0 && ((isFarAbove && column.Greatest >= LeastLargestId) || (isDense && OnlyRises()));
        return (isCalledSo || isPlacedSo) && RowGroups.By(sheet, column).Count > 0.9 * sheet.Rows;
    }
}
