namespace ActorCps.Data;

/// <summary>The features of all samples, row by row. They take a byte each while all are whole numbers from 0 to 255.</summary>
internal sealed class FeatureValues(Memory<byte> bytes)
{
    private Memory<byte> bytes = bytes;
    private float[]? numbers;

    public int Length { get; } = bytes.Length;

    public bool HoldsBytes => numbers is null;

    /// <summary>Empty unless <see cref="HoldsBytes"/>.</summary>
    public ReadOnlyMemory<byte> Bytes => bytes;

    /// <summary>Only a reader sets values, before it hands them out.</summary>
    public float this[int index]
    {
        get => numbers is null ? bytes.Span[index] : numbers[index];
        set
        {
            if (numbers is null && value == (byte)value)
            {
                bytes.Span[index] = (byte)value;
            }
            else
            {
                (numbers ??= Widen())[index] = value;
            }
        }
    }

    public int LargestByte()
    {
        var largest = 0;
        var rest = bytes.Span;
        while (largest < byte.MaxValue && rest.IndexOfAnyExceptInRange((byte)0, (byte)largest) is >= 0 and var next)
        {
            largest = rest[next];
            rest = rest[next..];
        }

        return largest;
    }

    private float[] Widen()
    {
        var wide = new float[Length];
        var narrow = bytes.Span;
        for (var i = 0; i < wide.Length; i++)
        {
            wide[i] = narrow[i];
        }

        bytes = default;
        return wide;
    }
}
