using System.IO.Hashing;

namespace ActorCps.Data;

/// <summary>The files of one run, read from a disk through a cache that runs share.</summary>
/// <param name="cache">What has been parsed.</param>
/// <param name="disk">Where the files are.</param>
internal sealed class DataFiles(DataFiles.Cache cache, IDisk disk) : IDataFiles
{
    private readonly SortedDictionary<string, string> hashes = new(StringComparer.Ordinal);
    private readonly SortedSet<string> listed = new(StringComparer.Ordinal);

    public DataFiles()
        : this(new Cache())
    {
    }

    public DataFiles(Cache cache)
        : this(cache, new LocalDisk(cache.Root, searchesRoot: false))
    {
    }

    public static string DefaultRoot =>
        Environment.GetEnvironmentVariable("ACTORCPS_DATA") is { Length: > 0 } root
            ? Path.GetFullPath(root)
            : Path.Combine(CacheFolder, "actorcps");

    public string Root => disk.Root;

    /// <summary>Every file that a listing has shown, whether or not it was read.</summary>
    public IReadOnlyList<string> Listed
    {
        get
        {
            lock (listed)
            {
                return [.. listed];
            }
        }
    }

    /// <summary>The hash of each file that has been read here, by its path.</summary>
    public IReadOnlyDictionary<string, string> Hashes
    {
        get
        {
            lock (hashes)
            {
                return new SortedDictionary<string, string>(hashes, StringComparer.Ordinal);
            }
        }
    }

    private static string CacheFolder
    {
        get
        {
            var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
            return OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
                : OperatingSystem.IsMacOS() ? Path.Combine(home, "Library", "Caches")
                : Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } xdg ? xdg : Path.Combine(home, ".cache");
        }
    }

    public static string HashOf(byte[] content) => Convert.ToHexStringLower(XxHash128.Hash(content));

    public IReadOnlyList<string> List(string path)
    {
        var files = disk.Files(Locate(path));
        lock (listed)
        {
            listed.UnionWith(files);
        }

        return files;
    }

    IReadOnlyList<string> IDataFiles.Folders(string path) => disk.Folders(Locate(path));

    public T Read<T>(string path, Func<byte[], T> parse)
        where T : class
    {
        var (value, hash) = cache.Get(Locate(path), disk, parse);
        lock (hashes)
        {
            hashes[Locate(path)] = hash;
        }

        return (T)value;
    }

    /// <inheritdoc cref="IDisk.Locate"/>
    public string Locate(string path) => disk.Locate(path);

    /// <summary>Parsed files with the hashes of their content.</summary>
    internal sealed class Cache
    {
        private readonly Dictionary<(string Path, Type Type), Lazy<Parsed>> parsed = [];

        public string Root { get; init; } = DefaultRoot;

        public Parsed Get<T>(string path, IDisk disk, Func<byte[], T> parse)
            where T : class
        {
            Lazy<Parsed>? entry;
            lock (parsed)
            {
                if (!parsed.TryGetValue((path, typeof(T)), out entry))
                {
                    parsed[(path, typeof(T))] = entry = new(() =>
                    {
                        var bytes = disk.Read(path);
                        var hash = HashOf(bytes);
                        return new(parse(bytes), hash);
                    });
                }
            }

            try
            {
                return entry.Value;
            }
            catch
            {
                // A worker lives on, and may find the file mended or its operator back.
                lock (parsed)
                {
                    parsed.Remove((path, typeof(T)));
                }

                throw;
            }
        }
    }

    internal sealed record Parsed(object Value, string Hash);
}
