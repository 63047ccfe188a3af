using System.Globalization;

namespace ActorCps.Data;

/// <summary>Collects positions as a file gives them, and sorts them by device and time.</summary>
/// <param name="path">The file.</param>
/// <param name="areTimed">False if each device has one position.</param>
internal sealed class Samples(string path, bool areTimed)
{
    private readonly Dictionary<string, int> deviceOfName = [];
    private readonly List<string?> names = [];
    private readonly List<Sample> samples = [];

    public int Count => samples.Count;

    /// <summary>A sample without a name is a device of its own.</summary>
    public void Add(string? name, double seconds, MapPoint point, int line)
    {
        var device = names.Count;
        if (name is null || deviceOfName.TryAdd(name, device))
        {
            names.Add(name);
        }
        else
        {
            device = deviceOfName[name];
        }

        samples.Add(new(device, seconds, samples.Count, point, line));
    }

    /// <summary>Devices whose names are all whole numbers come in their order, and others as they first appear.</summary>
    public SortedSamples Sort()
    {
        var areNumbered = names.TrueForAll(name => NumberOf(name) is not null);
        var appearances = Enumerable.Range(0, names.Count);
        int[] order = [.. areNumbered ? appearances.OrderBy(device => NumberOf(names[device])) : appearances];
        var rankOf = new int[order.Length];
        for (var rank = 0; rank < order.Length; rank++)
        {
            rankOf[order[rank]] = rank;
        }

        Sample[] sorted = [.. samples];
        Array.Sort(Array.ConvertAll(sorted, sample => (rankOf[sample.Device], sample.Seconds, sample.Row)), sorted);
        Sample[] kept = [.. sorted.Where((sample, at) => at == 0 || !Repeats(sorted[at - 1], sample))];
        int[] firsts = [.. Enumerable.Range(0, kept.Length).Where(at => at == 0 || kept[at].Device != kept[at - 1].Device), kept.Length];
        var earliest = kept.Min(sample => sample.Seconds);
        var times = areTimed ? new SampleTimes(firsts, Array.ConvertAll(kept, sample => sample.Seconds - earliest)) : null;
        var numbering = names[0] is null ? "Devices count from 0 in the order of the rows."
            : $"Devices count from 0 in the order {(areNumbered ? "of their numbers" : "in which they appear")}.";
        return new(Array.ConvertAll(kept, sample => sample.Point), times, Array.ConvertAll(kept, sample => sample.Row), numbering);
    }

    /// <summary>A warning if a slip in a name may have cut one trace in two.</summary>
    public IEnumerable<string> NameDoubts()
    {
        static string Plain(string name) => name.ToLowerInvariant().TrimEnd('.');

        var alike = areTimed ? names.OfType<string>().GroupBy(Plain).FirstOrDefault(group => group.Count() > 1) : null;
        if (alike?.ToArray() is [var first, var second, ..])
        {
            yield return $"{path}: '{TableRow.Excerpt(first)}' and '{TableRow.Excerpt(second)}' were read as two devices. "
                + "If they are one, spell them alike.";
        }
    }

    private static decimal? NumberOf(string? name) =>
        decimal.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && decimal.IsInteger(value) ? value : null;

    /// <summary>A row that only says again what another did is dropped. One that contradicts it is an error.</summary>
    private bool Repeats(Sample earlier, Sample later)
    {
        var isSameMoment = earlier.Device == later.Device && earlier.Seconds == later.Seconds;
        if (isSameMoment && earlier.Point != later.Point)
        {
            var mend = areTimed ? " at the same time. Keep one of the two." : ". Keep one of the two, or add a column 'time' for a trace.";
            var name = TableRow.Excerpt(names[later.Device]!);
            throw InputException.At(path, later.Line, $"line {earlier.Line} puts '{name}' elsewhere{mend}");
        }

        return isSameMoment;
    }

    private readonly record struct Sample(int Device, double Seconds, int Row, MapPoint Point, int Line);
}
