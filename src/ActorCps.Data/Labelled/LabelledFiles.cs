namespace ActorCps.Data;

/// <summary>
/// Finds the files of a labelled data set by the names that MNIST made usual. IDX "images" go with "labels" of the same
/// name, and a "train" file goes with "t10k" or "test". Any of them may be gzip.
/// </summary>
internal static class LabelledFiles
{
    private static readonly string[] TableEndings = [".csv", ".tsv"];

    /// <summary>The training file that a path stands for, and its test file if there is one.</summary>
    public static (string Train, string? Test) Find(IDataFiles files, string path, string? testPath)
    {
        var listed = files.List(path);
        if (listed.Count == 0 && files.Folders(path).Count > 0)
        {
            throw new InputException($"{path}: the folder holds only folders. ActorCps does not read a folder of pictures for each "
                + "class. Give data.path a table with a row a sample, or IDX files.");
        }

        var train = listed is [var only] ? only : Choose(listed, path);
        return (train, testPath ?? Beside(files, train, "train", "t10k")
            ?? Beside(files, train, "training", "test") ?? Beside(files, train, "train", "test"));
    }

    /// <summary>The training samples, and the test samples if there is a file of them.</summary>
    public static (LabelledRows Train, LabelledRows? Test) Read(IDataFiles files, string train, string? test, LabelledChoices choices)
    {
        if (!IsIdx(train) && (test is null || !IsIdx(test)))
        {
            var trainFile = OpenTable(files, train);
            var testFile = test is null ? null : OpenTable(files, test);
            return trainFile.Once([.. choices.Key, test], () => LabelledTable.Read(trainFile, testFile, choices).ToTuple()).ToValueTuple();
        }

        LabelledRows ReadOne(string path) => IsIdx(path) ? ReadIdxPair(files, path) : Read(files, path, test: null, choices).Train;
        if (test is null)
        {
            return (ReadOne(train), null);
        }

        // Unpacking is most of the time before round 1, so the two files are read side by side.
        var testRows =
            Task.Factory.StartNew(() => ReadOne(test), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return (ReadOne(train), testRows.GetAwaiter().GetResult());
    }

    private static TableFile OpenTable(IDataFiles files, string path)
    {
        if (TableFile.Read(files, path) is not { Bytes: not [0, 0, >= 8 and <= 14, > 0, ..] } table)
        {
            throw NoLabels(path);
        }

        return table;
    }

    private static LabelledRows ReadIdxPair(IDataFiles files, string path)
    {
        IdxFile ReadIdx(string file) => files.Read(file, bytes => IdxFile.Parse(bytes, file));
        var images = ReadIdx(path);
        return LabelledRows.Of(images, ReadIdx(Beside(files, path, "images", "labels") ?? throw NoLabels(path)));
    }

    private static InputException NoLabels(string path) => new($"{path}: no labels go with this IDX file. Name the samples and their "
        + "labels as MNIST does, such as train-images-idx3-ubyte and train-labels-idx1-ubyte, and give data.path the first.");

    private static string Choose(IReadOnlyList<string> listed, string path)
    {
        var samples = listed.Where(file => IsIdx(file) || IsTable(file)).DistinctBy(Stem).ToArray();
        var training = samples.Length == 1
            ? samples
            : Array.FindAll(samples, file => Stem(file).Contains("train", StringComparison.Ordinal));
        return training switch
        {
            [var train] => train,
            [] when listed.Count == 0 =>
                throw new InputException($"{path}: there is no such file, or the folder is empty. Mend data.path."),
            [] => throw new InputException($"{path}: the folder has no training samples, such as train-images-idx3-ubyte or "
                + "train.csv. Give data.path the file itself."),
            _ => throw new InputException($"{path}: both {Path.GetFileName(training[0])} and {Path.GetFileName(training[1])} "
                + "could be the training samples. Give data.path one of them."),
        };
    }

    /// <summary>The file in the same folder whose name has another word in the last place of this one.</summary>
    private static string? Beside(IDataFiles files, string path, string word, string other)
    {
        var stem = Stem(path);
        if (stem.LastIndexOf(word, StringComparison.Ordinal) is not (>= 0 and var at))
        {
            return null;
        }

        var wanted = stem[..at] + other + stem[(at + word.Length)..];
        return files.List(Path.GetDirectoryName(Path.GetFullPath(path))!).FirstOrDefault(file => Stem(file) == wanted);
    }

    private static bool IsIdx(string path) =>
        Stem(path).Contains("images", StringComparison.Ordinal) && !IsTable(path)
            && Path.GetExtension(Stem(path)) is "" or ".idx" or ".bin" or ".ubyte";

    private static bool IsTable(string path) => TableEndings.Contains(Path.GetExtension(Stem(path)));

    /// <summary>A name without case, ".gz", or the count of dimensions. Some unpackers write ".idx3" for "-idx3".</summary>
    private static string Stem(string path)
    {
        var name = Path.GetFileName(path).ToLowerInvariant();
        name = name.EndsWith(".gz", StringComparison.Ordinal) ? name[..^3] : name;
        var at = name.LastIndexOf("idx", StringComparison.Ordinal);
        return at > 0 && at + 3 < name.Length && char.IsAsciiDigit(name[at + 3]) ? name[..(at - 1)] : name;
    }
}
