namespace ActorCps.Data;

/// <summary>Reads a meter file, or a folder of them, into a fleet.</summary>
internal static class MeterFiles
{
    private const int RehearsedBytes = 60_000;

    /// <param name="files">The run's files.</param>
    /// <param name="path">A meter file, or a folder of them.</param>
    /// <param name="choices">What the user has said of them.</param>
    /// <param name="except">A file in the folder that holds no readings.</param>
    public static MeterFleet Read(IDataFiles files, string path, MeterChoices choices, string? except = null)
    {
        if (TableFolder.IsFile(files, path) || (files.List(path).Count == 0 && files.Folders(path).Count == 0 && !Directory.Exists(path)))
        {
            var file = TableFile.Read(files, path);
            return file.Once(choices.Key, () => Parse(Rehearsed(file, choices), choices));
        }

        var excepted = except is null ? [] : files.List(except);
        (TableFile File, string Name)[] tables = [.. TableFolder.List(files, path, withSubfolders: true)
            .Where(table => !excepted.Contains(table.Path))
            .Select(table => (TableFile.Read(files, table.Path), table.Name))];
        if (tables.Length == 0)
        {
            throw new InputException($"{path}: the folder has no meter files. Put .csv, .tsv or .txt files in it, or name one file.");
        }

        return tables[0].File.Once(
            [.. choices.Key, path, except], () => new FleetAssembly(path, MeterFolder.Join(tables, choices), choices).Fleet);
    }

    public static MeterFleet Parse(TableFile file, MeterChoices choices) =>
        new FleetAssembly(file.Path, Nem12.TryRead(file, choices) ?? new MeterTable(file, choices).Read(), choices).Fleet;

    /// <summary>
    /// Compiling the reader takes as long as reading half a million rows. So while one core goes through a large file's cells,
    /// another reads its first lines to the end, and throws away what comes of it.
    /// </summary>
    private static TableFile Rehearsed(TableFile file, MeterChoices choices)
    {
        if (file.Bytes.Length > 100 * RehearsedBytes && file.Bytes.AsSpan(0, RehearsedBytes).LastIndexOf((byte)'\n') is > 0 and var end)
        {
            _ = Task.Run(() => Parse(new(file.Bytes[..end], file.Path), choices));
        }

        return file;
    }
}
