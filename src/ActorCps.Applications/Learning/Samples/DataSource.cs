using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>Finds and reads the data set that a scenario names. One set never stands in for another.</summary>
internal static class DataSource
{
    public static DataSet Load(RunContext context)
    {
        var (name, path) = (context.Get(LearningKeys.Set), context.Get(LearningKeys.Path));
        if (path is null && context.IsGiven(LearningKeys.TestPath))
        {
            throw context.Error(LearningKeys.TestPath, "data.test_path needs training samples of your own. Set data.path too.");
        }

        if (name == "synthetic")
        {
            return path is null
                ? SyntheticDigits.Create(
                    context.Get(LearningKeys.Samples), context.Get(LearningKeys.TestSamples), context.Get(LearningKeys.Side))
                : throw context.Error(
                    LearningKeys.Path, "data.path names files, but data.set asks for synthetic digits. Remove one of the two.");
        }

        var (train, test) = path is null
            ? FindNamed(context, name)
            : LabelledFiles.Find(context.Files, path, context.Get(LearningKeys.TestPath));
        LabelledRows Read(string file) => LabelledFiles.Read(context.Files, file, context.Get(LearningKeys.LabelColumn));
        if (test is null)
        {
            return DataSet.HoldOut(Read(train), context.Get(LearningKeys.TestShare));
        }

        // Unpacking is most of the time before round 1, so the two files are read side by side.
        var testRows =
            Task.Factory.StartNew(() => Read(test), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return DataSet.Of(Read(train), testRows.GetAwaiter().GetResult());
    }

    private static (string Train, string? Test) FindNamed(RunContext context, string name)
    {
        var folder = Path.Combine(context.Files.Root, name);
        var present = context.Files.List(folder);
        static string Unpacked(string path) => Path.GetFileName(path).Replace(".idx", "-idx").Replace(".gz", "");
        string Find(string file) => present.FirstOrDefault(path => Unpacked(path) == file)
            ?? throw context.Error(LearningKeys.Set, $"the data set '{name}' is missing: {folder} has no {file}.gz. "
                + $"Download it with `actorcps data fetch {name}`, or use generated digits with `--set data.set=synthetic`.");

        var files = Array.ConvertAll(PublicDataSet.FileNames, Find);
        return (files[0], files[2]);
    }
}
