namespace ActorCps.Data;

/// <summary>
/// All the cells of one column as numbers: a number as it is, a time as its ticks since <see cref="TimeText.Origin"/> or since
/// midnight, and a word as its place in <see cref="Words"/>. A missing cell is NaN, and one of another kind is
/// <see cref="Unreadable"/>, which is an error only once the column is used.
/// </summary>
internal sealed class Column(int index, string header, FieldKind kind, ColumnValues values)
{
    public const double Unreadable = double.PositiveInfinity;

    /// <summary>Its place in the table, from 0.</summary>
    public int Index => index;

    /// <summary>What the header calls it; empty if nothing.</summary>
    public string Header => header;

    /// <summary>The name for messages and keys.</summary>
    public string Name => header.Length > 0 ? TableRow.Excerpt(header, 60) : $"column {index + 1}";

    public Heading Heading => field ??= new(header);

    public FieldKind Kind => values.Present + values.Unreadable == 0 ? FieldKind.Missing : kind;

    public int Rows => values.Count;

    /// <summary>How many cells were read.</summary>
    public int Present => values.Present;

    public int UnreadableCells => values.Unreadable;

    public double Least => values.Least;

    public double Greatest => values.Greatest;

    public bool IsConstant => Least == Greatest;

    public bool HoldsWholeNumbers => Kind == FieldKind.Number && values.AreWhole;

    /// <summary>True if a whole number is written as 007 is.</summary>
    public bool HasLeadingZeros { get; init; }

    /// <summary>The different words, in the order in which they first appear.</summary>
    public IReadOnlyList<string> Words { get; init; } = [];

    /// <summary>How the times are written; null in a column of another kind.</summary>
    public TimeStyle? Style { get; init; }

    /// <summary>True if each row has a number one above that of the row before.</summary>
    public bool CountsRows => HoldsWholeNumbers && Rows > 2 && Greatest - Least == Rows - 1
        && Enumerable.Range(0, Rows).All(row => this[row] == Least + row);

    public double this[int row] => values[row];

    public double[] ToArray() => values.ToArray();
}

/// <summary>How a column's times are written.</summary>
/// <param name="HasDate">False for times of day alone.</param>
/// <param name="HasOffset">True if the times are in UTC, and so know no clock change.</param>
/// <param name="GuessedOrder">"day first" or "month first" if no date shows the order, and the one that spans less was taken.</param>
internal sealed record TimeStyle(bool HasDate, bool HasOffset, string? GuessedOrder);
