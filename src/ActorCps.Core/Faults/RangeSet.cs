using System.Globalization;

namespace ActorCps;

/// <summary>A set of devices or rounds, written as "0-4,7,10-". Ranges include both ends.</summary>
internal sealed class RangeSet
{
    private const int Open = int.MaxValue;

    private readonly (int First, int Last)[] ranges;

    private RangeSet((int First, int Last)[] ranges) => this.ranges = ranges;

    public int Lowest => ranges.Min(range => range.First);

    /// <summary>The highest number that is written out.</summary>
    public int HighestNamed => ranges.Max(range => range.Last == Open ? range.First : range.Last);

    /// <summary>The text for a number, a list or a text; null if it is not a set.</summary>
    public static string? Spell(object raw)
    {
        var text = string.Join(
            ',', (raw as Array ?? new[] { raw }).Cast<object>().Select(item => Convert.ToString(item, CultureInfo.InvariantCulture)));
        return Parse(text, 0) is null ? null : text;
    }

    /// <param name="text">The set as written.</param>
    /// <param name="first">Where "all" starts.</param>
    public static RangeSet? Parse(string text, int first)
    {
        static int Number(string digits) =>
            int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : -1;

        var parts = text.Split(',');
        (int First, int Last)[] ranges = Array.ConvertAll(parts, part => part.Split(['-', '–'], StringSplitOptions.TrimEntries) switch
        {
            ["all"] => (first, Open),
            [var only] => (Number(only), Number(only)),
            [var from, ""] => (Number(from), Open),
            [var from, var to] => (Number(from), Number(to)),
            _ => (-1, -1),
        });
        return ranges.All(range => range.First >= 0 && range.Last >= range.First) ? new(ranges) : null;
    }

    public bool Contains(int value)
    {
        foreach (var (first, last) in ranges)
        {
            if (value >= first && value <= last)
            {
                return true;
            }
        }

        return false;
    }
}
