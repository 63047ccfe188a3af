using System.Globalization;
using System.Text.RegularExpressions;

namespace ActorCps.Data;

/// <summary>Dates and times as loggers, spreadsheets and people write them, whatever this machine's culture and time zone.</summary>
internal static partial class DateText
{
    private const int LongestCell = 64;
    private const DateTimeStyles Styles =
        DateTimeStyles.AllowWhiteSpaces | DateTimeStyles.AdjustToUniversal | DateTimeStyles.NoCurrentDateDefault;

    /// <summary>
    /// The date with the day taken first, and with the month first. They differ only where the spelling leaves it open.
    /// </summary>
    public static (DateTime? DayFirst, DateTime? MonthFirst) Read(string cell)
    {
        if (cell.Length > LongestCell)
        {
            return default;
        }

        if (Numeric().Match(cell) is not { Success: true, Groups: var parts })
        {
            var date = Worded().IsMatch(cell)
                ? Parse(Ordinal().Replace(cell, "").Replace("UTC", "Z", StringComparison.Ordinal))
                : null;
            return (date, date);
        }

        var seconds = parts["second"].Value.PadLeft(2, '0').Replace(',', '.');
        var time = parts["hour"].Success ? $" {parts["hour"]}:{parts["minute"]}:{seconds} {parts["half"]} {parts["zone"]}" : "";
        DateTime? On(Group year, Group month, Group day) => Parse($"{(year.Length == 2 ? "20" : "")}{year}-{month}-{day}{time}");

        var (first, second, third) = (parts["a"], parts["b"], parts["c"]);
        if (first.Length == 4)
        {
            var date = On(first, second, third);
            return (date, date);
        }

        // No country puts the month first with dots.
        return (On(third, second, first), parts["mark"].Value == "." ? null : On(third, first, second));
    }

    private static DateTime? Parse(string text) =>
        DateTime.TryParse(text, CultureInfo.InvariantCulture, Styles, out var date)
            ? DateTime.SpecifyKind(date, DateTimeKind.Unspecified)
            : null;

    [GeneratedRegex("""
        ^( (?<a>[0-9]{4}) (?<mark>[-./]) (?<b>[0-9]{1,2}) \k<mark> (?<c>[0-9]{1,2})
         | (?<a>[0-9]{1,2}) (?<mark>[-./]) (?<b>[0-9]{1,2}) \k<mark> (?<c>[0-9]{4}|[0-9]{2})
         | (?<a>(19|20)[0-9]{2}) (?<b>[0-9]{2}) (?<c>[0-9]{2}) )
        ( [T_,\s]+ (?<hour>[0-9]{1,2}) [-:.]? (?<minute>[0-9]{2}) ([-:.]? (?<second>[0-9]{2}([.,][0-9]+)?))?
          \s* (?<half>[AaPp][Mm])? \s* (Z | UTC | GMT | (?<zone>[-+][0-9]{2}(:?[0-9]{2})?))? )?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Numeric();

    /// <summary>A time alone, or a month's name with a day and a year. Without a year, the clock's would be taken.</summary>
    [GeneratedRegex(@"^[0-9]{1,2}:[0-9]{2}(:[0-9.]+)?\s*([AaPp][Mm])?$|^(?=.*[A-Za-z]{3}).*?[0-9]+[^0-9:]+[0-9]{2,4}(?![0-9:])")]
    private static partial Regex Worded();

    [GeneratedRegex("(?<=[0-9])(st|nd|rd|th)")]
    private static partial Regex Ordinal();
}
