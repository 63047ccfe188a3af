namespace ActorCps.Data;

/// <summary>Reads a meter file, or a folder of them, into a fleet.</summary>
internal static class MeterFiles
{
    /// <param name="files">The run's files.</param>
    /// <param name="path">A meter file, or a folder of them.</param>
    /// <param name="choices">What the user has said of them.</param>
    /// <param name="except">A file in the folder that holds no readings.</param>
    public static MeterFleet Read(IDataFiles files, string path, MeterChoices choices, string? except = null)
    {
        if (TableFolder.IsFile(files, path) || (files.List(path).Count == 0 && files.Folders(path).Count == 0 && !Directory.Exists(path)))
        {
            var file = TableFile.Read(files, path);
            return file.Once(choices.Key, () => Parse(file, choices));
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
}
