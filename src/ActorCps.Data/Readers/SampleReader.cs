namespace ActorCps.Data;

/// <summary>
/// Reads the labelled samples that a scenario names: the user's own table or IDX files, MNIST, Fashion-MNIST or synthetic digits.
/// One set never stands in for another.
/// </summary>
public static class SampleReader
{
    /// <summary>The keys to add to <see cref="Application.Settings"/>.</summary>
    public static IReadOnlyList<Setting> Settings { get; } =
    [
        SampleKeys.Set, SampleKeys.Path, SampleKeys.TestPath, SampleKeys.TestShare, SampleKeys.LabelColumn,
        TableKeys.Device, TableKeys.Values, TableKeys.Ignore, SampleKeys.Samples, SampleKeys.TestSamples, SampleKeys.Side,
    ];

    /// <summary>Reads the samples, says how, and warns of a test set that would mislead.</summary>
    /// <param name="context">The run.</param>
    /// <param name="mayFindDevices">Whether a column of devices may be found by its name, if the scenario sets no devices.</param>
    /// <exception cref="InputException">They are missing, or cannot be read.</exception>
    public static LabelledData Read(RunContext context, bool mayFindDevices = true)
    {
        var data = Load(context, mayFindDevices && !context.IsGiven(GeneralKeys.Devices));
        SampleWarnings.Add(context, data);
        return data;
    }

    private static LabelledData Load(RunContext context, bool mayFindDevices)
    {
        var name = context.Get(SampleKeys.Set);
        var path = context.Get(SampleKeys.Path);
        if (path is null && context.IsGiven(SampleKeys.TestPath))
        {
            throw context.Error(SampleKeys.TestPath, "data.test_path needs training samples of your own. Set data.path too.");
        }

        if (path is null)
        {
            TableInput.RefuseUnused(context, "a table of samples", TableKeys.Device, TableKeys.Values, TableKeys.Ignore);
        }

        if (name == "synthetic")
        {
            if (path is not null)
            {
                throw context.Error(
                    SampleKeys.Path, "data.path names files, but data.set asks for synthetic digits. Remove one of the two.");
            }

            return SyntheticDigits.Create(
                context.Get(SampleKeys.Samples), context.Get(SampleKeys.TestSamples), context.Get(SampleKeys.Side));
        }

        var (train, test) = path is null
            ? FindNamed(context, name)
            : LabelledFiles.Find(context.Files, path, context.Get(SampleKeys.TestPath));
        var choices = new LabelledChoices(context.Get(SampleKeys.LabelColumn))
        {
            Device = context.Get(TableKeys.Device),
            Features = context.Get(TableKeys.Values),
            MayFindDevices = mayFindDevices,
            Ignored = TableInput.Ignored(context),
        };
        var (trainRows, testRows) = LabelledFiles.Read(context.Files, train, test, choices);
        if (context.Derive(TableKeys.Device, trainRows.DeviceColumn) is not null && trainRows.Devices is null)
        {
            throw context.Error(TableKeys.Device, $"{train} is an IDX file, and has no columns. Remove {TableKeys.Device.Key}.");
        }

        var data = testRows is null
            ? LabelledData.HoldOut(trainRows, context.Get(SampleKeys.TestShare))
            : LabelledData.Of(trainRows, testRows);
        var origin = test is null ? "held out" : $"from {Path.GetFileName(test)}";
        context.DescribeInput($"{trainRows.Description} Test: {Wording.Count(data.Test.Count, "sample")} {origin}.");
        return data;
    }

    private static (string Train, string? Test) FindNamed(RunContext context, string name)
    {
        var folder = Path.Combine(context.Files.Root, name);
        var present = context.Files.List(folder);
        static string Unpacked(string path) => Path.GetFileName(path).Replace(".idx", "-idx").Replace(".gz", "");
        string Find(string file) => present.FirstOrDefault(path => Unpacked(path) == file)
            ?? throw context.Error(SampleKeys.Set, $"the data set '{name}' is missing: {folder} has no {file}.gz. "
                + $"Download it with `actorcps data fetch {name}`, or use generated digits with `--set data.set=synthetic`.");

        var files = Array.ConvertAll(PublicDataSet.FileNames, Find);
        return (files[0], files[2]);
    }
}
