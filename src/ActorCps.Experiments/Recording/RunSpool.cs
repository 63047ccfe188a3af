using System.IO.Hashing;
using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>
/// The rows and the checkpoint of one unfinished run, in a folder of its own under state/. Runs go on side by side, and the
/// run folder copies their rows out in the order of the runs.
/// </summary>
internal sealed class RunSpool : IDisposable
{
    public const string Done = "done.json";
    public const string WithoutFaults = "without-faults.json";

    private const int ChecksumBytes = 16;

    private readonly string folder;
    private readonly Lock gate;
    private readonly Action grew;

    /// <param name="root">The run folder.</param>
    /// <param name="run">The run's number.</param>
    /// <param name="gate">Held while the tables change.</param>
    /// <param name="grew">Called, with the gate held, when they have grown.</param>
    public RunSpool(string root, int run, Lock gate, Action grew)
    {
        Root = root;
        folder = FolderOf(root, run);
        this.gate = gate;
        this.grew = grew;
        RunFiles.Writing(folder, () => Directory.CreateDirectory(folder));
        Tables = Array.ConvertAll(RunFiles.Tables, name => new AppendedFile(Path.Combine(folder, name)));
        var isDone = File.Exists(Path.Combine(folder, Done));
        var format = 0;
        using var reader = isDone ? null : OpenCheckpoint(out format);
        var lengths = reader is null ? [] : ReadLengths(reader, format);
        foreach (var (i, table) in Tables.Index())
        {
            table.CutTo(isDone ? null : lengths.GetValueOrDefault(RunFiles.Tables[i]));
        }
    }

    public string Root { get; }

    public AppendedFile[] Tables { get; }

    private static ReadOnlySpan<byte> Magic => "ACPSCKPT"u8;

    private string CheckpointPath => Path.Combine(folder, "checkpoint");

    public static string FolderOf(string root, int run) => Path.Combine(root, RunFiles.State, $"run-{run}");

    public void Append(string table, ReadOnlyMemory<byte> rows)
    {
        lock (gate)
        {
            Tables[Array.IndexOf(RunFiles.Tables, table)].Append(rows);
            grew();
        }
    }

    public RunSummary? ReadNote(string name) =>
        File.Exists(Path.Combine(folder, name)) ? RunFiles.ReadJson(folder, name, ResultJson.Default.RunSummary) : null;

    public void WriteNote(string name, RunSummary summary)
    {
        Array.ForEach(Tables, table => table.Sync());
        RunFiles.WriteJson(Path.Combine(folder, name), summary, ResultWriter.Default.RunSummary);
    }

    /// <summary>The file is the magic, the format, the tables' names and lengths, the content, and an XXH128 of all that.</summary>
    public void SaveCheckpoint(Action<BinaryWriter> content)
    {
        Array.ForEach(Tables, table => table.Sync());
        var bytes = BinaryState.Capture(writer =>
        {
            writer.Write(Magic);
            writer.Write(Checkpoint.Format);
            writer.Write(Tables.Length);
            foreach (var (name, table) in RunFiles.Tables.Zip(Tables))
            {
                writer.Write(name);
                writer.Write(table.Length);
            }

            content(writer);
        });
        RunFiles.Replace(CheckpointPath, file =>
        {
            file.Write(bytes);
            file.Write(XxHash128.Hash(bytes));
        });
    }

    /// <summary>Reads what <see cref="SaveCheckpoint"/> was given, in the file's format; null if there is no checkpoint.</summary>
    public T? LoadCheckpoint<T>(Func<BinaryReader, int, T> content)
        where T : class
    {
        using var reader = OpenCheckpoint(out var format);
        if (reader is null)
        {
            return null;
        }

        ReadLengths(reader, format);
        return content(reader, format);
    }

    public void Delete()
    {
        Dispose();
        RunFiles.Writing(folder, () => Directory.Delete(folder, recursive: true));
    }

    public void Dispose() => Array.ForEach(Tables, table => table.Dispose());

    private static Dictionary<string, long> ReadLengths(BinaryReader reader, int format) => format < 3
        ? RunFiles.FirstTables.Zip(reader.ReadArray<long>()).ToDictionary()
        : Enumerable.Range(0, reader.ReadInt32()).Select(_ => (reader.ReadString(), reader.ReadInt64())).ToDictionary();

    private BinaryReader? OpenCheckpoint(out int format)
    {
        format = 0;
        if (!File.Exists(CheckpointPath))
        {
            return null;
        }

        var bytes = FileBytes.Read(CheckpointPath, Array.MaxLength);
        if (bytes.Length < Magic.Length + sizeof(int) + ChecksumBytes || !bytes.AsSpan().StartsWith(Magic)
            || !bytes.AsSpan().EndsWith(XxHash128.Hash(bytes.AsSpan(..^ChecksumBytes))))
        {
            throw new InputException($"{CheckpointPath} is damaged. Delete it, and this one run starts again from round 1.");
        }

        var reader = new BinaryReader(new MemoryStream(bytes, Magic.Length, bytes.Length - Magic.Length - ChecksumBytes));
        format = reader.ReadInt32();
        if (format > Checkpoint.Format)
        {
            throw new InputException(
                $"{CheckpointPath} has format {format}, and this ActorCps reads up to {Checkpoint.Format}. Update ActorCps.");
        }

        return reader;
    }
}
