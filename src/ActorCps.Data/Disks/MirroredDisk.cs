namespace ActorCps.Data;

/// <summary>
/// The operator's disk as a worker sees it that lacks the data: the files that a run has listed or read there, under the same paths.
/// </summary>
/// <param name="root">The operator's folder of named data sets.</param>
/// <param name="hashes">Each file's path, with the hash of its content if the run has read it.</param>
/// <param name="read">Gets the content that has a hash. It is told the path, for its errors.</param>
internal sealed class MirroredDisk(string root, IReadOnlyDictionary<string, string?> hashes, Func<string, string, byte[]> read) : IDisk
{
    public string Root => root;

    public string Locate(string path) => path;

    public IReadOnlyList<string> Files(string path) => hashes.ContainsKey(path) ? [path] : Within(path, hashes.Keys);

    public IReadOnlyList<string> Folders(string path) => Within(path, hashes.Keys.SelectMany(FoldersAbove).Distinct());

    public byte[] Read(string path) => read(
        hashes.GetValueOrDefault(path) ?? throw new InputException($"{path}: the operator did not read this file, so it cannot send it."),
        path);

    private static string[] Within(string folder, IEnumerable<string> paths) =>
        [.. paths.Where(path => Path.GetDirectoryName(path) == Path.TrimEndingDirectorySeparator(folder)).Order(StringComparer.Ordinal)];

    private static IEnumerable<string> FoldersAbove(string path)
    {
        for (var folder = Path.GetDirectoryName(path); !string.IsNullOrEmpty(folder); folder = Path.GetDirectoryName(folder))
        {
            yield return folder;
        }
    }
}
