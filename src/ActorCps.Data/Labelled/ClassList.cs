using System.Globalization;

namespace ActorCps.Data;

/// <summary>
/// The classes of a data set: numbers in ascending order, then words in ordinal order. A slip of the pen is no class.
/// </summary>
internal static class ClassList
{
    /// <summary>Where the median class has this many samples, a word that labels only one is taken for a slip.</summary>
    private const int UsualSamples = 10;

    public static string[] Of(LabelledRows train, LabelledRows test)
    {
        if (train.LabelNames.Length < 2)
        {
            throw new InputException(
                $"{train.Path}: every sample has the same label, so there is nothing to learn. Give it two classes or more.");
        }

        if (!train.LabelNames.Intersect(test.LabelNames).Any())
        {
            throw new InputException($"{test.Path}: none of its labels occurs in {train.Path}. Name the classes alike in both files.");
        }

        string[] names = [.. train.LabelNames.Union(test.LabelNames)];
        if (!Array.TrueForAll(names, name => Number(name) < long.MaxValue))
        {
            RefuseSlips([.. new[] { train, test }.Distinct()]);
        }

        Array.Sort(names, (a, b) => Number(a) != Number(b) ? Number(a).CompareTo(Number(b)) : string.CompareOrdinal(a, b));
        return names;
    }

    private static long Number(string name) =>
        long.TryParse(name, CultureInfo.InvariantCulture, out var number) ? number : long.MaxValue;

    private static void RefuseSlips(LabelledRows[] files)
    {
        var counts =
            files.SelectMany(rows => rows.Labels.Select(label => rows.LabelNames[label])).CountBy(name => name).ToDictionary();
        var median = counts.Values.Order().ElementAt(counts.Count / 2);
        Dictionary<string, string> spellings = [];
        foreach (var rows in files)
        {
            foreach (var (name, line) in rows.LabelNames.Zip(rows.LabelLines))
            {
                // Single letters keep their case: a set of handwritten ones may have both 'A' and 'a'.
                var plain = name.Length == 1
                    ? name
                    : string.Concat(name.TrimEnd('.').Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant();
                if (!spellings.TryAdd(plain, name) && spellings[plain] != name)
                {
                    var both = $"'{TableRow.Excerpt(name)}' and '{TableRow.Excerpt(spellings[plain])}'";
                    throw InputException.At(rows.Path, line, $"the labels {both} differ only in case, spacing or a full stop. "
                        + "Spell them alike, or give them names that differ.");
                }

                if (counts[name] == 1 && median >= UsualSamples && Number(name) == long.MaxValue)
                {
                    throw InputException.At(
                        rows.Path, line, $"the label '{TableRow.Excerpt(name)}' occurs only here. Correct it, or remove the row.");
                }
            }
        }
    }
}
