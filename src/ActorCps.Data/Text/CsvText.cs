using System.Buffers;
using System.Globalization;

namespace ActorCps.Data;

/// <summary>Writes text into a CSV cell, and takes it out again.</summary>
internal static class CsvText
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    /// <summary>Quotes the text where needed, and puts a ' before text that a spreadsheet would run as a formula.</summary>
    public static string Escape(string text)
    {
        var isFormula = StartsLikeAFormula(text)
            && !(double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number));
        var cell = isFormula ? "'" + text : text;
        return cell.AsSpan().ContainsAny(NeedQuotes) || cell is [' ', ..] or [.., ' ']
            ? "\"" + cell.Replace("\"", "\"\"", StringComparison.Ordinal) + "\""
            : cell;
    }

    /// <summary>Takes off the ' that <see cref="Escape"/> put before a cell's text.</summary>
    public static string Unescape(string cell) => cell.StartsWith('\'') && StartsLikeAFormula(cell.AsSpan(1)) ? cell[1..] : cell;

    private static bool StartsLikeAFormula(ReadOnlySpan<char> text) =>
        text is ['\t' or '\r', ..] || text.TrimStart() is ['=' or '+' or '-' or '@', ..];
}
