namespace ActorCps.Data;

/// <summary>
/// The rows without a time and without a reading. Some exports come in blocks, each under captions and a header of its own, and
/// a block whose header says generation is left out with them.
/// </summary>
internal sealed class Captions
{
    private readonly bool[] isLeftOut;
    private readonly int count;

    public Captions(TimedRows rows, Column[] readings)
    {
        var sheet = rows.Table.Sheet;
        isLeftOut = new bool[sheet.Rows];
        var isInOtherBlock = false;
        for (var row = 0; row < sheet.Rows; row++)
        {
            var isCaption = !double.IsFinite(rows.Seconds[row]);
            if (isCaption && HasReading(readings, row))
            {
                throw rows.Time.Missing(sheet, row);
            }

            if (isCaption && readings[0][row] == Column.Unreadable)
            {
                isInOtherBlock = LoadWords.OfMeasurement(RowGroups.NameAt(sheet, readings[0], row)) == Measure.Generation;
            }
            else if (isCaption && IsBeforeRepeatedHeader(sheet, row))
            {
                isInOtherBlock = false;
            }

            count += isCaption ? 1 : 0;
            isLeftOut[row] = isCaption || isInOtherBlock;
        }
    }

    public IEnumerable<string> Remarks
    {
        get
        {
            if (count > 0)
            {
                yield return $"Rows without a time or a reading are passed over: {Wording.Number(count)}.";
            }

            if (isLeftOut.AsSpan().Count(true) > count)
            {
                yield return "The blocks of generation are left out.";
            }
        }
    }

    public bool LeavesOut(int row) => isLeftOut[row];

    private static bool HasReading(Column[] readings, int row) => Array.Exists(readings, column => double.IsFinite(column[row]));

    /// <summary>A table passes over its own header where it comes again, so that shows only as a line that is no row.</summary>
    private static bool IsBeforeRepeatedHeader(Sheet sheet, int row) => row + 1 < sheet.Rows && sheet.Lines[row + 1] > sheet.Lines[row] + 1;
}
