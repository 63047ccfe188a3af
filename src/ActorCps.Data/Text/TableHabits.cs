namespace ActorCps.Data;

/// <summary>
/// Settles a cell such as 1,234 or 01/02/2024 by the cells that can be read in one way only.
/// It passes over the table when first asked, so a file without such cells pays nothing.
/// </summary>
internal sealed class TableHabits(Func<RecordReader> records, int width, byte delimiter)
{
    private const int Point = 1, Comma = 2;

    private readonly Dictionary<int, bool?> dayFirst = [];
    private int[]? marksByColumn;
    private int marksInFile;

    /// <summary>'.' or ',' as the column shows it, or else the file; 0 if there is no telling.</summary>
    public byte DecimalMark(int column)
    {
        marksByColumn ??= FindMarks();
        var marks = marksByColumn[column] != 0 ? marksByColumn[column] : marksInFile;
        return marks switch { Point => (byte)'.', Comma => (byte)',', _ => 0 };
    }

    /// <summary>True or false if the column's dates show one order, and null if they show none or both.</summary>
    public bool? IsDayFirst(int column)
    {
        if (!dayFirst.TryGetValue(column, out var order))
        {
            var (day, month) = (false, false);
            for (var record = records(); record.MoveNext();)
            {
                var readings = DateText.Read(record.Text(column));
                day |= readings is (not null, null);
                month |= readings is (null, not null);
            }

            dayFirst[column] = order = day == month ? null : day;
        }

        return order;
    }

    private int[] FindMarks()
    {
        var marks = new int[width];
        var hasUnsettledComma = false;
        for (var record = records(); record.MoveNext();)
        {
            for (var column = 0; column < Math.Min(width, record.Count); column++)
            {
                if (NumberText.TryRead(record[column], out var number) && number.Mark != 0)
                {
                    hasUnsettledComma |= number is { IsAmbiguous: true, Mark: (byte)',' };
                    marksInFile |= marks[column] |= number.IsAmbiguous ? 0 : number.Mark == '.' ? Point : Comma;
                }
            }
        }

        // Commas between cells and none within numbers: that is plain CSV, whose mark is the point.
        marksInFile = marksInFile == 0 && delimiter == ',' && !hasUnsettledComma ? Point : marksInFile;
        return marks;
    }
}
