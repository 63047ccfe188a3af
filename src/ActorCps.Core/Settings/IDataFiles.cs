namespace ActorCps;

/// <summary>
/// The data on this node's disk. What a run reads here is hashed, so that a node with other data is refused, and
/// parsed once, however many runs use it.
/// </summary>
public interface IDataFiles
{
    /// <summary>The folder of named data sets: <c>$ACTORCPS_DATA</c>, or else the user's cache folder.</summary>
    string Root { get; }

    /// <summary>The files in a folder, sorted by name; the path alone if it is a file; nothing if it is missing.</summary>
    IReadOnlyList<string> List(string path);

    /// <summary>The folders in a folder, sorted by name.</summary>
    internal IReadOnlyList<string> Folders(string path) => [];

    /// <summary>
    /// Reads a file, unpacks it if it is gzip, and parses it. The result is shared by all who ask for the same path and
    /// type, so <paramref name="parse"/> must depend on the bytes alone, and the result must not be changed.
    /// </summary>
    /// <exception cref="InputException">The file is missing, unreadable or too large.</exception>
    T Read<T>(string path, Func<byte[], T> parse)
        where T : class;
}
