using System.Globalization;

namespace ActorCps.Data;

/// <summary>
/// What all files of the Transportation Networks collection share: lines of <c>&lt;KEY&gt; value</c>, comments after <c>~</c>,
/// and rows of values between blanks. What comes before the first key is a title.
/// </summary>
internal sealed class TntpText
{
    private readonly Dictionary<string, (string Value, int Line)> metadata = [];
    private readonly string text;
    private readonly int firstRow = 1;
    private readonly string path;

    public TntpText(byte[] bytes, string path)
    {
        ForeignFormats.RefuseStandIns(bytes, path);
        text = TextFile.Decode(bytes, path);
        this.path = path;
        foreach (var (line, content) in Lines())
        {
            if (content.StartsWith('<') && content.IndexOf('>', StringComparison.Ordinal) is > 0 and var close)
            {
                firstRow = metadata.Count == 0 ? line : firstRow;
                metadata[Table.Fold(content[..close])] = (content[(close + 1)..].Trim().TrimEnd(';', ','), line);
            }
        }
    }

    /// <summary>The lines that are neither keys nor comments.</summary>
    public IEnumerable<(int Line, string Content)> Rows => Lines().Where(row => row.Line >= firstRow && row.Content[0] != '<');

    /// <summary>A key's number and its line; null if the file leaves it out.</summary>
    public (double Value, int Line)? Key(string name) =>
        metadata.TryGetValue(Table.Fold(name), out var entry) && entry.Value.Length > 0
            ? (Number(entry.Value, entry.Line, $"<{name}>"), entry.Line)
            : null;

    /// <summary>
    /// A number from 0 up. The format's decimal mark is the point; a comma is taken for one only where it cannot group.
    /// </summary>
    public double Number(string word, int line, string what)
    {
        var isNumber = NumberText.TryRead(System.Text.Encoding.UTF8.GetBytes(word), out var number);
        if (number is { IsAmbiguous: true, Mark: (byte)',' })
        {
            throw Error(line, $"{what} '{word}' could have a decimal comma or grouped thousands. Write it with a point, or none.");
        }

        if (isNumber && number.Value is >= 0 and <= 1e15)
        {
            return number.Value;
        }

        throw Error(line, $"{what} '{TableRow.Excerpt(word)}' must be a number from 0 to 1e15.");
    }

    public long Node(string word, int line)
    {
        if (!long.TryParse(word is [.., '.', '0'] ? word[..^2] : word, NumberStyles.None, CultureInfo.InvariantCulture, out var node))
        {
            throw Error(line, $"'{TableRow.Excerpt(word)}' is not a node. Write its number, such as 12.");
        }

        return node;
    }

    public InputException Error(int line, string problem) => InputException.At(path, line, problem);

    private IEnumerable<(int Line, string Content)> Lines()
    {
        using var reader = new StringReader(text);
        for (var line = 1; reader.ReadLine() is { } whole; line++)
        {
            var content = whole.Split('~', 2)[0].Trim();
            if (content.Length > 0 && content[0] != '#')
            {
                yield return (line, content);
            }
        }
    }
}
