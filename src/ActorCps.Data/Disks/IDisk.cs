namespace ActorCps.Data;

/// <summary>Where a run's files are.</summary>
internal interface IDisk
{
    /// <inheritdoc cref="IDataFiles.Root"/>
    string Root { get; }

    /// <summary>The path under which this disk has what a scenario names.</summary>
    string Locate(string path);

    /// <inheritdoc cref="IDataFiles.List"/>
    IReadOnlyList<string> Files(string path);

    /// <inheritdoc cref="IDataFiles.Folders"/>
    IReadOnlyList<string> Folders(string path);

    /// <summary>A file's content, unpacked if it is gzip.</summary>
    /// <exception cref="InputException">It is missing, unreadable or too large.</exception>
    byte[] Read(string path);
}
