namespace ActorCps.Applications;

/// <summary>A matrix whose element (i, j) is <c>values[i·rowStep + j·columnStep]</c>, so that a transpose needs no copy.</summary>
internal readonly ref struct MatrixView(ReadOnlySpan<float> values, int rows, int columns, int rowStep, int columnStep = 1)
{
    public ReadOnlySpan<float> Values { get; } = values[..(((rows - 1) * rowStep) + ((columns - 1) * columnStep) + 1)];

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public int RowStep { get; } = rowStep;

    public int ColumnStep { get; } = columnStep;

    public MatrixView Transposed => new(Values, Columns, Rows, ColumnStep, RowStep);
}
