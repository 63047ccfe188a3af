namespace ActorCps.Data;

/// <summary>The scenario keys of labelled samples.</summary>
internal static class SampleKeys
{
    public static readonly Setting<string> Set = Setting.Choice(
        "data.set", "The data set, unless data.path names one. Synthetic digits need no download.",
        "mnist", "fashion-mnist", "synthetic");

    public static readonly Setting<string?> Path = Setting.Path(
        "data.path", "Your own samples: an IDX file of images, a labelled CSV file, or a folder with a training and a test file.");

    public static readonly Setting<string?> TestPath =
        Setting.Path("data.test_path", "The test samples that go with data.path, if the files' names do not show them.");

    public static readonly Setting<double> TestShare =
        Setting.Positive("data.test_share", 0.2, "The share of the samples that is held out if there is no test file.", 0.9);

    public static readonly Setting<string> LabelColumn = Setting.Text(
        "data.label_column", "",
        "The CSV column that holds the label: its name, \"first\" or \"last\". Empty, it is found by name or content.");

    public static readonly Setting<int> Samples =
        Setting.Integer("data.samples", 60_000, "How many synthetic digits there are to train on.", 10, 2_000_000);

    public static readonly Setting<int> TestSamples =
        Setting.Integer("data.test_samples", 10_000, "How many synthetic digits there are to test on.", 1, 1_000_000);

    public static readonly Setting<int> Side = Setting.Integer("data.side", 28, "The side of a synthetic digit, in pixels.", 6, 64);
}
