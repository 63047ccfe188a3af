using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace ActorCps.Applications;

/// <summary>The clients' model. It is kept as NumPy's .npz: a zip of .npy files, in the order and the shapes of its arrays.</summary>
internal sealed class ClientWeights : FlatWeights
{
    /// <summary>A fixed date, so that the same weights give the same file.</summary>
    private static readonly DateTimeOffset ZipEpoch = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly IReadOnlyList<IReadOnlyList<int>> shapes;

    public ClientWeights(ClientParameters start, OptimiserChoice optimiser)
        : base(start.Weights.Length, optimiser)
    {
        shapes = start.Shapes;
        start.Weights.Span.CopyTo(Weights);
    }

    public override IEnumerable<(string Name, byte[] Content)> Artifacts()
    {
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            var start = 0;
            foreach (var (index, shape) in shapes.Index())
            {
                var length = shape.Aggregate(1, (size, side) => size * side);
                var entry = zip.CreateEntry($"arr_{index}.npy", CompressionLevel.NoCompression);
                entry.LastWriteTime = ZipEpoch;
                using var array = entry.Open();
                WriteArray(array, shape, Weights.Slice(start, length));
                start += length;
            }
        }

        return [("model.npz", file.ToArray())];
    }

    private static void WriteArray(Stream stream, IReadOnlyList<int> shape, ReadOnlySpan<float> values)
    {
        const int Alignment = 64;
        byte[] magicAndVersion = [0x93, .. "NUMPY"u8, 1, 0];
        var header = $"{{'descr': '<f4', 'fortran_order': False, 'shape': ({string.Concat(shape.Select(side => $"{side},"))})}}";
        var unpadded = magicAndVersion.Length + sizeof(ushort) + header.Length + 1;
        header += new string(' ', (Alignment - (unpadded % Alignment)) % Alignment) + '\n';
        stream.Write(magicAndVersion);
        stream.Write(BitConverter.GetBytes((ushort)header.Length));
        stream.Write(Encoding.ASCII.GetBytes(header));
        stream.Write(MemoryMarshal.AsBytes(values));
    }
}
