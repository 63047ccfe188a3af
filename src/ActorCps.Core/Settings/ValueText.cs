using System.Globalization;
using System.Text;

namespace ActorCps;

/// <summary>Spells a setting's value as a scenario file does.</summary>
internal static class ValueText
{
    public static string Format(object value) => value switch
    {
        bool flag => flag ? "true" : "false",
        string text => Quote(text),
        double number => Real(number.ToString("R", CultureInfo.InvariantCulture)),
        Array items => "[" + string.Join(", ", items.Cast<object>().Select(Format)) + "]",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static string Real(string digits) => digits.All(letter => letter is '-' or (>= '0' and <= '9')) ? digits + ".0" : digits;

    private static string Quote(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var letter in text)
        {
            quoted.Append(letter switch
            {
                '"' or '\\' => "\\" + letter,
                < ' ' or '\x7f' => $"\\u{(int)letter:X4}",
                _ => letter.ToString(),
            });
        }

        return quoted.Append('"').ToString();
    }
}
