namespace ActorCps.Data;

/// <summary>How a column becomes features, as the training samples decide it. The test samples are read in the same way.</summary>
/// <param name="Index">Its place in the training file.</param>
/// <param name="Header">Its name there.</param>
/// <param name="Categories">Its words, each of which is a feature of 1 or 0; null for a column of numbers.</param>
/// <param name="Fill">What a missing number counts as: the column's median.</param>
internal sealed record FeatureColumn(int Index, string Header, string[]? Categories, Lazy<double> Fill)
{
    public int Width => Categories?.Length ?? 1;

    public IEnumerable<string> Names => Categories?.Select(word => $"{Name}={word}") ?? [Name];

    private string Name => Header == "" ? $"column {Index + 1}" : Header;

    public static FeatureColumn Of(Column column) => new(
        column.Index,
        column.Header,
        column.Kind == FieldKind.Word ? [.. column.Words.Order(StringComparer.Ordinal)] : null,
        new(() => column.ToArray().Where(double.IsFinite).Order().ElementAtOrDefault((column.Present - 1) / 2)));

    /// <summary>Writes the features of these rows, each row's at <paramref name="offset"/> among its <paramref name="stride"/>.</summary>
    /// <returns>How many cells were missing. A missing or unknown category has no feature of 1.</returns>
    public int Write(Sheet sheet, Column column, ReadOnlySpan<int> rows, FeatureValues values, int offset, int stride) =>
        Categories is null
            ? WriteNumbers(sheet, column, rows, values, offset, stride)
            : WriteCategories(sheet.AsWords(column), rows, values, offset, stride);

    private int WriteNumbers(Sheet sheet, Column column, ReadOnlySpan<int> rows, FeatureValues values, int offset, int stride)
    {
        var missing = 0;
        for (var sample = 0; sample < rows.Length; sample++)
        {
            var value = sheet.Number(rows[sample], column);
            missing += double.IsNaN(value) ? 1 : 0;
            var single = (float)(double.IsNaN(value) ? Fill.Value : value);
            if (!float.IsFinite(single))
            {
                throw sheet.Error(rows[sample], column, "is too large for float32. Scale it down.");
            }

            values[offset + (sample * stride)] = single;
        }

        return missing;
    }

    private int WriteCategories(Column words, ReadOnlySpan<int> rows, FeatureValues values, int offset, int stride)
    {
        var missing = 0;
        for (var sample = 0; sample < rows.Length; sample++)
        {
            var word = words[rows[sample]];
            var place = double.IsNaN(word) ? -1 : Array.BinarySearch(Categories!, words.Words[(int)word], StringComparer.Ordinal);
            if (place >= 0)
            {
                values[offset + (sample * stride) + place] = 1;
            }

            missing += place < 0 ? 1 : 0;
        }

        return missing;
    }
}
