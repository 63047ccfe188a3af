namespace ActorCps.Data;

/// <summary>This machine's own files.</summary>
/// <param name="root">The folder of named data sets.</param>
/// <param name="searchesRoot">
/// True on a worker, which may keep its data elsewhere than the operator: the longest tail of a path that exists under the root serves.
/// </param>
internal sealed class LocalDisk(string root, bool searchesRoot) : IDisk
{
    public string Root => root;

    public string Locate(string path)
    {
        if (!searchesRoot || Path.Exists(path))
        {
            return path;
        }

        var parts = path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);
        return Enumerable.Range(0, parts.Length).Select(skip => Path.Join([root, .. parts[skip..]])).FirstOrDefault(Path.Exists) ?? path;
    }

    public IReadOnlyList<string> Files(string path)
    {
        if (Directory.Exists(path))
        {
            return [.. Directory.GetFiles(path).Order(StringComparer.Ordinal)];
        }

        return File.Exists(path) ? [path] : [];
    }

    public IReadOnlyList<string> Folders(string path) =>
        Directory.Exists(path) ? [.. Directory.GetDirectories(path).Order(StringComparer.Ordinal)] : [];

    public byte[] Read(string path) => FileBytes.Read(path);
}
