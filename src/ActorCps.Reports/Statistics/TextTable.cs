using System.Text;

namespace ActorCps.Experiments;

/// <summary>Columns of text, each with its title in front. The first <see cref="Keys"/> columns name the rows.</summary>
internal sealed class TextTable(int keys = 1)
{
    private const string Gap = "  ";
    private const int LongestSentence = 100;

    private readonly List<string[]> columns = [];

    public int Keys => keys;

    public IReadOnlyList<string[]> Columns => columns;

    /// <summary>Breaks a sentence between words, so that it fits the width and stays easy to read.</summary>
    public static string Wrap(string sentence, int width, string indent = "")
    {
        var text = new StringBuilder();
        var start = 0;

        // A value stays on one line with its interval.
        foreach (var word in sentence.Replace(" ± ", "\0", StringComparison.Ordinal).Split(' '))
        {
            var whole = word.Replace("\0", " ± ", StringComparison.Ordinal);
            if (text.Length > 0 && text.Length - start + 1 + whole.Length > Math.Min(width, LongestSentence))
            {
                start = text.Append('\n').Length;
                text.Append(indent);
            }
            else if (text.Length > 0)
            {
                text.Append(' ');
            }

            text.Append(whole);
        }

        return text.Append('\n').ToString();
    }

    public void Add(string title, IEnumerable<string> cells) => columns.Add([title, .. cells]);

    /// <summary>Plain text. Columns that do not fit go on in a block below, which repeats the keys; no cell is cut.</summary>
    public string Render(int width)
    {
        var widths = new int[columns.Count];
        var keyWidth = -Gap.Length;
        for (var column = 0; column < widths.Length; column++)
        {
            foreach (var cell in columns[column])
            {
                widths[column] = Math.Max(widths[column], cell.Length);
            }

            keyWidth += column < keys ? Gap.Length + widths[column] : 0;
        }

        var text = new StringBuilder();
        for (int first = keys, end = keys; first < widths.Length; first = end)
        {
            for (var used = keyWidth; end < widths.Length && (end == first || used + Gap.Length + widths[end] <= width); end++)
            {
                used += Gap.Length + widths[end];
            }

            text.Append(first > keys ? "\n" : "");
            for (var row = 0; row < columns[0].Length; row++)
            {
                text.Append(Line(row, first, end, widths)).Append('\n');
            }
        }

        return text.ToString();
    }

    private string Line(int row, int first, int end, int[] widths)
    {
        var cells = new List<string>();
        for (var column = 0; column < end; column++)
        {
            if (column < keys || column >= first)
            {
                cells.Add(column < keys ? columns[column][row].PadRight(widths[column]) : columns[column][row].PadLeft(widths[column]));
            }
        }

        return string.Join(Gap, cells).TrimEnd();
    }
}
