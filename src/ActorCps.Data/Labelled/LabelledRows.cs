using System.Globalization;

namespace ActorCps.Data;

/// <summary>The samples of one file, as it has them.</summary>
/// <param name="Path">The file, for messages.</param>
/// <param name="Features">How many values a sample has.</param>
/// <param name="Values">The values, sample by sample.</param>
/// <param name="Labels">For each sample, a place in <paramref name="LabelNames"/>.</param>
/// <param name="LabelNames">The labels in the order in which they first appear.</param>
internal sealed record LabelledRows(string Path, int Features, FeatureValues Values, int[] Labels, string[] LabelNames)
{
    /// <summary>Empty if the file names none.</summary>
    public IReadOnlyList<string> FeatureNames { get; init; } = [];

    /// <summary>The line on which each label first appears; empty for a file without lines.</summary>
    public IReadOnlyList<int> LabelLines { get; init; } = [];

    /// <summary>How the file was read.</summary>
    public string Description { get; init; } = "";

    /// <summary>How many cells were missing, and were filled in.</summary>
    public int MissingValues { get; init; }

    /// <summary>The column that gives the devices, if one does.</summary>
    public string? DeviceColumn { get; init; }

    /// <summary>For each sample, the place of its value in that column among those that the file has.</summary>
    public int[]? Devices { get; init; }

    public static LabelledRows Of(IdxFile images, IdxFile labels)
    {
        if (labels.Width != 1)
        {
            throw new InputException(
                $"{labels.Path}: each entry has {labels.Width} values, and a label is one. Is it a file of images?");
        }

        if (images.Count != labels.Count)
        {
            throw new InputException($"{labels.Path}: it has {Wording.Number(labels.Count)} labels, but {images.Path} has "
                + $"{Wording.Number(images.Count)} images. Use two files of one data set.");
        }

        List<string> names = [];
        Dictionary<int, int> places = [];
        var numbered = new int[labels.Count];
        for (var i = 0; i < numbered.Length; i++)
        {
            var label = labels.Values[i];
            if (!float.IsInteger(label) || Math.Abs(label) >= 1 << 24)
            {
                throw new InputException(string.Create(CultureInfo.InvariantCulture,
                    $"{labels.Path}: label {i + 1} is {label}. Number the classes with small whole numbers."));
            }

            if (!places.TryGetValue((int)label, out numbered[i]))
            {
                if (names.Count >= Limits.Classes)
                {
                    throw new InputException(
                        $"{labels.Path}: it has more than the limit of {Wording.Number(Limits.Classes)} different labels. "
                        + "Use labels that name classes.");
                }

                numbered[i] = names.Count;
                places[(int)label] = names.Count;
                names.Add(((int)label).ToString(CultureInfo.InvariantCulture));
            }
        }

        return new(images.Path, images.Width, images.Values, numbered, [.. names])
        {
            Description = $"{System.IO.Path.GetFileName(images.Path)}, IDX: {Wording.Count(images.Count, "sample")} × "
                + $"{Wording.Count(images.Width, "feature")}, {Wording.Count(names.Count, "class", "classes")} "
                + $"({System.IO.Path.GetFileName(labels.Path)}).",
        };
    }
}
