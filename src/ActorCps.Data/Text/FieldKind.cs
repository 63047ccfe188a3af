using System.Text;

namespace ActorCps.Data;

/// <summary>What a cell holds, or what most cells of a column do.</summary>
internal enum FieldKind
{
    Missing,
    Number,
    Time,
    Word,
}

/// <summary>Tells the kinds of cell apart.</summary>
internal static class Fields
{
    private static readonly string[] MissingMarks =
        ["", "-", "--", "–", "—", "?", ".", "NA", "N/A", "#N/A", "NAN", "NULL", "NONE", "UNKNOWN"];

    /// <summary>True for an empty cell, and for "-", "NA", "N/A", "NaN", "null" and the like.</summary>
    public static bool IsMissing(ReadOnlySpan<byte> cell) =>
        cell.IsEmpty || (cell.Length <= 12 && !char.IsAsciiDigit((char)cell[^1])
            && MissingMarks.Contains(Encoding.UTF8.GetString(cell).Trim().Trim('\uFEFF', '\u200B'), StringComparer.OrdinalIgnoreCase));

    public static FieldKind KindOf(ReadOnlySpan<byte> cell) =>
        NumberText.TryRead(cell, out _) ? FieldKind.Number
        : IsMissing(cell) ? FieldKind.Missing
        : TimeText.TryRead(cell, out _) ? FieldKind.Time
        : FieldKind.Word;

    /// <summary>The usual kind of each column, from its count of cells of each kind.</summary>
    public static FieldKind[] UsualKinds(int[,] counts) =>
    [
        .. Enumerable.Range(0, counts.GetLength(0)).Select(column =>
            Usual(counts[column, (int)FieldKind.Number], counts[column, (int)FieldKind.Time], counts[column, (int)FieldKind.Word])),
    ];

    /// <summary>The kind of most cells that are not missing. Numbers win a tie, so that a word among them is an error.</summary>
    private static FieldKind Usual(int numbers, int times, int words) =>
        numbers + times + words == 0 ? FieldKind.Missing
        : numbers >= times && numbers >= words ? FieldKind.Number
        : times >= words ? FieldKind.Time
        : FieldKind.Word;
}
