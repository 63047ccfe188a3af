using System.Text;

namespace ActorCps.Data;

/// <summary>
/// A <c>_net.tntp</c> file: a row for each directed link, with init node, term node, capacity, length and free-flow time.
/// The collection numbers nodes with gaps, and in places far past their count, so they are numbered anew here, from 0.
/// </summary>
internal sealed class TntpNetwork
{
    private const int CapacityColumn = 2;
    private const int TimeColumn = 4;

    private readonly Dictionary<long, int> indices = [];
    private readonly List<(int From, int To, double Time)> links = [];
    private double declaredNodes;

    private TntpNetwork()
    {
    }

    /// <summary>In the file's order. The time of a closed link is infinite.</summary>
    public IReadOnlyList<(int From, int To, double Time)> Links => links;

    /// <summary>For each node, whether a route may pass through it: false below FIRST THRU NODE.</summary>
    public bool[] IsPassable { get; private set; } = [];

    public static TntpNetwork Parse(byte[] bytes, string path)
    {
        var text = new TntpText(bytes, path);
        var network = new TntpNetwork { declaredNodes = text.Key("NUMBER OF NODES")?.Value ?? 0 };
        List<(long Node, int Line)> beyond = [];
        int Index(string word, int line)
        {
            var node = text.Node(word, line);
            if (network.indices.TryAdd(node, network.indices.Count) && node > network.declaredNodes)
            {
                beyond.Add((node, line));
            }

            return network.indices[node];
        }

        foreach (var (line, content) in text.Rows)
        {
            var words = Words(content);
            if (words.Length == 0 || (network.links.Count == 0 && !content.Any(char.IsDigit)))
            {
                continue;
            }

            if (words.Length <= TimeColumn || words[1] == ":")
            {
                throw text.Error(line, "a link needs init node, term node, capacity, length and free-flow time, between blanks. "
                    + "Is this the network's _net file?");
            }

            var time = IsClosed(words) ? double.PositiveInfinity : text.Number(words[TimeColumn], line, "the free-flow time");
            if (network.links.Count >= Limits.Devices)
            {
                throw text.Error(line, $"the network has more than the limit of {Wording.Number(Limits.Devices)} links.");
            }

            network.links.Add((Index(words[0], line), Index(words[1], line), time));
        }

        network.CheckCounts(text, beyond);
        var firstThru = text.Key("FIRST THRU NODE")?.Value ?? 0;
        network.IsPassable = [.. network.indices.OrderBy(node => node.Value).Select(node => node.Key >= firstThru)];
        return network;
    }

    /// <summary>A node's index; −1 for one that the header counts but no link touches; null for an unknown one.</summary>
    public int? Find(long node) => indices.TryGetValue(node, out var index) ? index : node >= 1 && node <= declaredNodes ? -1 : null;

    /// <summary>The collection closes a link with a time of <c>inf</c>, or with no capacity and no time.</summary>
    private static bool IsClosed(string[] words) => words[TimeColumn].ToLowerInvariant() is "inf" or "infinity"
        || (Fields.IsMissing(Encoding.UTF8.GetBytes(words[TimeColumn]))
            && NumberText.TryRead(Encoding.UTF8.GetBytes(words[CapacityColumn]), out var capacity) && capacity.Value == 0);

    /// <summary>Between single tabs an empty value keeps its place, or the time would be read from another column.</summary>
    private static string[] Words(string row)
    {
        var cells = row.TrimEnd(';', ' ', '\t').Split('\t', StringSplitOptions.TrimEntries);
        return cells.Length > TimeColumn && cells[1].Length > 0 && cells.Count(cell => cell.Length == 0) == 1
            && !cells.Any(cell => cell.Contains(' '))
            ? cells
            : row.Replace(';', ' ').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
    }

    private void CheckCounts(TntpText text, List<(long Node, int Line)> beyond)
    {
        if (text.Key("NUMBER OF LINKS") is { } declared && declared.Value != links.Count)
        {
            throw text.Error(declared.Line, $"<NUMBER OF LINKS> is {Wording.Number(declared.Value)}, but the file has "
                + $"{Wording.Number(links.Count)}. Fetch the file again if it is cut short, or mend the count.");
        }

        if (links.Count == 0)
        {
            throw text.Error(1, "the file has no links. Give the network's _net file, in the TNTP format.");
        }

        // Where most numbers are past the count, they are labels, and only how many there are can be checked.
        var areLabels = 2 * beyond.Count > indices.Count && indices.Count <= declaredNodes;
        if (declaredNodes > 0 && beyond.Count > 0 && !areLabels)
        {
            throw text.Error(beyond[0].Line, $"the link names the unknown node {beyond[0].Node}: <NUMBER OF NODES> is "
                + $"{Wording.Number(declaredNodes)}. Mend the link, or the count.");
        }
    }
}
