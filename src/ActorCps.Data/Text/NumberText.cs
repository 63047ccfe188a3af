using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace ActorCps.Data;

/// <summary>
/// A number as any locale writes it: 1234.5, 1234,5, 1,234.5, 1.234,5, 1 234,5 or 1'234.5, with a sign or an exponent.
/// </summary>
/// <param name="Value">The number; for an ambiguous one, with its mark taken as the decimal mark.</param>
/// <param name="Mark">The decimal mark that the spelling shows: '.', ',' or 0 for none.</param>
/// <param name="IsAmbiguous">True for 1.234 and 1,234, whose mark may as well group thousands.</param>
internal readonly partial record struct NumberText(double Value, byte Mark = 0, bool IsAmbiguous = false)
{
    private const int ExactDigits = 15;
    private const int LongestCell = 400;

    private static readonly SearchValues<byte> NeverInNumbers =
        SearchValues.Create(":/_$#ABCDFGHIJKLMNOPQRSTUVWXYZabcdfghijklmnopqrstuvwxyz"u8);

    /// <summary>An ambiguous number with its mark taken to group thousands.</summary>
    public double Grouped => Math.Round(Value * 1000);

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>False unless the cell is one finite number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryRead(ReadOnlySpan<byte> cell, out NumberText number)
    {
        var body = cell is [(byte)'-', .. var unsigned] ? unsigned : cell;
        var digits = 0L;
        var markAt = -1;
        for (var i = 0; i < body.Length; i++)
        {
            if (char.IsAsciiDigit((char)body[i]) && i < ExactDigits)
            {
                digits = (10 * digits) + (body[i] - '0');
            }
            else if (body[i] is (byte)'.' or (byte)',' && markAt < 0)
            {
                markAt = i;
            }
            else
            {
                return TryReadAny(cell, out number);
            }
        }

        // Both operands are exact, so the quotient is the correctly rounded number.
        var decimals = markAt < 0 ? 0 : body.Length - markAt - 1;
        var value = digits / PowersOfTen[decimals];
        var isAmbiguous = decimals == 3 && markAt is >= 1 and <= 3 && body[0] != '0';
        number = new(body.Length < cell.Length ? -value : value, markAt < 0 ? default : body[markAt], isAmbiguous);
        return body.Length > (markAt < 0 ? 0 : 1);
    }

    private static bool TryReadAny(ReadOnlySpan<byte> cell, out NumberText number)
    {
        number = default;
        if (cell.ContainsAny(NeverInNumbers) || (cell.Length > 7 && cell[4] == '-' && cell[7] == '-'))
        {
            // Words and dates are turned away before the slow tries.
            return false;
        }

        if (cell[0] != '+' && cell[0] > ' ' && cell[^1] > ' '
            && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var plain))
        {
            number = new(plain, cell.Contains((byte)'.') ? (byte)'.' : default);
            return double.IsFinite(plain);
        }

        return cell.Length <= LongestCell && cell.ContainsAnyInRange((byte)'0', (byte)'9')
            && TryReadSpelt(Encoding.UTF8.GetString(cell), out number);
    }

    private static bool TryReadSpelt(string cell, out NumberText number)
    {
        number = default;
        if (Spelt().Match(cell) is not { Success: true, Groups: var parts })
        {
            return false;
        }

        var sign = parts["minus"].Success ? "-" : "";
        var group = parts["group"].Value;
        var mark = parts["mark"].Value;
        if (group is "." or "," && mark == "" && parts["whole"].Length < 8 && !parts["exponent"].Success)
        {
            return TryRead(Encoding.UTF8.GetBytes(sign + parts["whole"].Value), out number);
        }

        var whole = group == "" ? parts["whole"].Value : parts["whole"].Value.Replace(group, "", StringComparison.Ordinal);
        var shown = mark != "" ? mark[0] : group switch { "." => ',', "," => '.', _ => '\0' };
        number = new(
            double.Parse($"{sign}{whole}.{parts["fraction"]}{parts["exponent"]}", CultureInfo.InvariantCulture), (byte)shown);
        return double.IsFinite(number.Value) && (group == "" || group != mark);
    }

    [GeneratedRegex("""
        ^\s* (\+ | (?<minus>[-−]))?
        (?<whole> [0-9]+ | [1-9][0-9]{0,2} (?<group>[.,'’\s]) [0-9]{3} (\k<group>[0-9]{3})* )
        ((?<mark>[.,]) (?<fraction>[0-9]*))? (?<exponent>[eE][-+]?[0-9]+)? \s*$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Spelt();
}
