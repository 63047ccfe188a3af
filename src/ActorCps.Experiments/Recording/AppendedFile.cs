using Microsoft.Win32.SafeHandles;

namespace ActorCps.Experiments;

/// <summary>A file that only grows, and can be cut back to a length that is known to be sound. It exists once it has content.</summary>
internal sealed class AppendedFile(string path) : IDisposable
{
    private SafeFileHandle? handle;
    private bool isDirty;

    public long Length { get; private set; }

    public void Append(ReadOnlyMemory<byte> bytes) => RunFiles.Writing(path, () =>
    {
        RandomAccess.Write(Open(), bytes.Span, Length);
        Length = Length + bytes.Length;
        isDirty = true;
    });

    /// <summary>
    /// Appends this file's bytes from <paramref name="offset"/> on to another, and advances it by as much as was written.
    /// </summary>
    public void CopyTo(AppendedFile other, ref long offset)
    {
        for (var buffer = new byte[Math.Min(1 << 16, Length - offset)]; offset < Length;)
        {
            var read = RandomAccess.Read(Open(), buffer.AsSpan(0, (int)Math.Min(buffer.Length, Length - offset)), offset);
            if (read <= 0)
            {
                throw new RunFailedException($"{path} was cut short while the run went on.");
            }

            other.Append(buffer.AsMemory(0, read));
            offset += read;
        }
    }

    /// <summary>Takes the file as it is on disk, up to a length; null keeps all of it.</summary>
    public void CutTo(long? length)
    {
        var present = File.Exists(path) ? new FileInfo(path).Length : 0;
        Length = length ?? present;
        if (present < Length)
        {
            throw new InputException($"{path} is shorter than when the run stopped. Put the file back, or run scenario.toml anew.");
        }

        if (present > Length)
        {
            RunFiles.Writing(path, () => RandomAccess.SetLength(Open(), Length));
        }
    }

    public void Sync()
    {
        if (isDirty)
        {
            RunFiles.Writing(path, () => RandomAccess.FlushToDisk(Open()));
            isDirty = false;
        }
    }

    /// <summary>Closes the file. It opens again if it is used again.</summary>
    public void Dispose()
    {
        handle?.Dispose();
        handle = null;
    }

    private SafeFileHandle Open() => handle ??= File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite);
}
