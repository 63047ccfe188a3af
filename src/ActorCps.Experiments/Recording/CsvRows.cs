using System.Buffers;
using System.Globalization;
using System.Text;
using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>Builds the rows of one run's table in UTF-8. Each starts with the run's policy and seed.</summary>
internal sealed class CsvRows(string policy, int seed)
{
    private const int LongestNumber = 32;

    private readonly byte[] prefix = Encoding.UTF8.GetBytes(
        string.Create(CultureInfo.InvariantCulture, $"{CsvText.Escape(policy)},{seed}"));
    private readonly ArrayBufferWriter<byte> buffer = new();

    public ReadOnlyMemory<byte> Written => buffer.WrittenMemory;

    public CsvRows Begin()
    {
        buffer.Write(prefix);
        return this;
    }

    /// <summary>Adds a number in the fewest digits that read back as the same value.</summary>
    public CsvRows Add<T>(T number)
        where T : IUtf8SpanFormattable
    {
        buffer.Write(","u8);
        number.TryFormat(buffer.GetSpan(LongestNumber), out var length, default, CultureInfo.InvariantCulture);
        buffer.Advance(length);
        return this;
    }

    /// <summary>Adds a number, or an empty cell for a negative one, which stands for none.</summary>
    public CsvRows AddIfAny(long number) => number < 0 ? Text("") : Add(number);

    public CsvRows AddIfFinite(double number) => double.IsFinite(number) ? Add(number) : Text("");

    public CsvRows Text(string text)
    {
        buffer.Write(","u8);
        Encoding.UTF8.GetBytes(CsvText.Escape(text), buffer);
        return this;
    }

    public void End() => buffer.Write("\n"u8);

    public void Clear() => buffer.ResetWrittenCount();
}
