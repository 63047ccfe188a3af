namespace ActorCps.Data;

/// <summary>
/// Finds the column of labels. Any column of few values could be it, so a guess needs a name that says so, or the place at the
/// edge of the table where labels stand and no rival at the other edge.
/// </summary>
internal static class LabelSearch
{
    private const int MostGuessedClasses = 10;

    private static readonly string[] LabelNames = ["label", "class", "target", "digit", "category"];

    private static readonly string[] OutcomeNames =
        ["label", "labels", "class", "target", "y", "outcome", "result", "diagnosis", "survived", "churn", "activity", "species"];

    /// <summary>The column, and whether it is a guess.</summary>
    /// <param name="sheet">The table.</param>
    /// <param name="columns">Its columns, without those that number the rows or name their subjects.</param>
    /// <param name="named">The user's word: a name, "first", "last" or nothing.</param>
    public static (Column Label, bool IsGuess) Find(Sheet sheet, Column[] columns, string named)
    {
        if (named != "")
        {
            var edge = named switch { "first" => columns[0], "last" => columns[^1], _ => null };
            return (sheet.Find(named) ?? edge ?? sheet.Require(named, "data.label_column"), false);
        }

        var called = LabelNames.Select(sheet.Find).FirstOrDefault(columns.Contains);
        var classLike = Array.FindAll(columns, column => CouldBeLabels(sheet, column));
        var outcomes = Array.FindAll(classLike, column => column != called && column.Heading.Names(OutcomeNames));
        outcomes = sheet.Find("x") is null ? outcomes : Array.FindAll(outcomes, column => column.Heading.Folded != "y");

        // A class or a category may be a trait, such as a passenger's, beside a column that names the outcome.
        if (called is not null && (called.Heading.Folded is not ("class" or "category") || !outcomes.Any(IsAtAnEdge)))
        {
            return (called, false);
        }

        var guess = called is not null ? null : outcomes is [var only] ? only : outcomes.Length > 0 ? null : ByPlace(columns, classLike);
        if (guess is null)
        {
            throw Doubt(sheet, columns, classLike, outcomes);
        }

        return (guess, true);

        bool IsAtAnEdge(Column column) => column == columns[0] || column == columns[^1];
    }

    private static Column? ByPlace(Column[] columns, Column[] classLike)
    {
        var (first, last) = (columns[0], columns[^1]);
        var words = Array.FindAll(classLike, column => column.Kind == FieldKind.Word && !IsSex(column));
        var numbers = Array.FindAll(classLike, column => column.Kind == FieldKind.Number);
        var isLastClassLike = classLike.Contains(last) && !IsSex(last);

        // Where most features have few values too, as pixels may, the last is just one more of them.
        var lastStandsOut = isLastClassLike && 2 * (numbers.Length - 1) < columns.Length - 1;
        var hasYesOrNo = 2 * numbers.Length <= columns.Length && numbers.Any(column => HasFewValues(column, 2));
        if (words is [var text] && (text == last || !(lastStandsOut || hasYesOrNo)))
        {
            return text;
        }

        var isFirstARival = classLike.Contains(first) && !IsSex(first);
        return (isFirstARival, isLastClassLike) switch
        {
            (false, true) when last.Kind == FieldKind.Word || (words.Length == 0 && lastStandsOut) => last,
            (true, false) when classLike.Length == 1 => first,
            _ => null,
        };
    }

    public static bool CouldBeLabels(Sheet sheet, Column column) => column.Kind == FieldKind.Word
        ? 2 * column.Present > sheet.Rows && (sheet.Rows < 20 || 2 * column.Words.Count <= sheet.Rows) && !SampleColumns.IsRemarks(column)
        : column.HoldsWholeNumbers && !column.IsConstant && HasFewValues(column, Math.Min(MostGuessedClasses, sheet.Rows / 2));

    private static bool HasFewValues(Column column, int most)
    {
        HashSet<double> values = [];
        for (var row = 0; row < column.Rows && values.Count <= most; row++)
        {
            _ = double.IsFinite(column[row]) && values.Add(column[row]);
        }

        return values.Count <= most;
    }

    /// <summary>Sex is the commonest column of words, and seldom what is to be learnt.</summary>
    private static bool IsSex(Column column)
    {
        bool Holds(params string[] words) => column.Words.Intersect(words, StringComparer.OrdinalIgnoreCase).Any();
        return column.Heading.Folded is "sex" or "gender" || (column.Words.Count <= 3 && Holds("f", "w", "female") && Holds("m", "male"));
    }

    private static InputException Doubt(Sheet sheet, Column[] columns, Column[] classLike, Column[] outcomes)
    {
        var likeliest = outcomes.LastOrDefault() ?? classLike.LastOrDefault() ?? columns[^1];
        var doubt = classLike.Length > 1 ? $"the labels could be in {ColumnText.List(classLike)}" : "nothing else shows the labels";
        var setLine = likeliest.Heading.Stem == "" || likeliest.Header.Contains(',')
            ? $"--set 'data.label_column=column {likeliest.Index + 1}'"
            : ColumnText.SetLine("data.label_column", likeliest);
        return sheet.Table.Error($"no column is named 'label', and {doubt}. The columns are {ColumnText.WithKinds(sheet.Columns)}. "
            + $"Name it, as in {setLine}, or say \"first\" or \"last\".");
    }
}
