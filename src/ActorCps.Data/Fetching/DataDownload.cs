namespace ActorCps.Data;

/// <summary>The download of a data set that <c>data.set</c> can name, into <c>$ACTORCPS_DATA</c> or the user's cache folder.</summary>
/// <param name="name">"mnist" or "fashion-mnist". Any other throws <see cref="InputException"/>.</param>
public sealed class DataDownload(string name)
{
    private readonly PublicDataSet set = PublicDataSet.Named(name);

    /// <summary>Who made the data set, and its terms.</summary>
    public string Credit => set.Credit;

    /// <summary>Addresses of folders that hold the four .gz files, to use in place of the usual ones.</summary>
    public IReadOnlyList<string> Mirrors { get; init; } = [];

    /// <summary>Hears a file's bytes so far, and its bytes in all if the server tells.</summary>
    public Action<long, long?>? OnProgress { get; init; }

    /// <summary>Hears of each try and each failure.</summary>
    public Action<string>? OnNote { get; init; }

    /// <summary>Fetches the files that are missing or damaged, and checks them by their hashes.</summary>
    /// <returns>The data set's folder, and how many files were new to it.</returns>
    /// <exception cref="RunFailedException">No mirror served a file with the right content, or it cannot be stored.</exception>
    public Task<(string Folder, int Downloaded)> FetchAsync(CancellationToken cancel = default)
    {
        var fetcher = new DataFetcher(DataFiles.DefaultRoot, (bytes, total) => OnProgress?.Invoke(bytes, total))
        {
            OnNote = note => OnNote?.Invoke(note),
        };
        return fetcher.FetchAsync(Mirrors.Count > 0 ? set.From([.. Mirrors]) : set, cancel);
    }
}
