using System.Runtime.CompilerServices;

namespace ActorCps.Data;

/// <summary>A column's last cell. An export repeats its meter or its tariff in row after row, which need not be read anew.</summary>
internal sealed class LastField
{
    private readonly byte[] bytes = new byte[48];
    private int length = -1;

    /// <summary>True if the cell is the same as the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsRepeatedBy(ReadOnlySpan<byte> cell)
    {
        if (cell.Length == length && cell.SequenceEqual(bytes.AsSpan(0, length)))
        {
            return true;
        }

        length = cell.TryCopyTo(bytes) ? cell.Length : -1;
        return false;
    }
}
