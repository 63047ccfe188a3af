using System.Buffers;
using System.Buffers.Binary;
using System.Text.Json;

namespace ActorCps.Applications;

/// <summary>
/// Writes weights in the safetensors format: the header's length in 8 bytes, a JSON header, and the tensors.
/// Names and shapes are those of PyTorch's <c>Sequential(Linear, ReLU, Linear, …)</c>: "0.weight" is outputs by inputs.
/// </summary>
internal static class Safetensors
{
    public static byte[] Write(Network network, ReadOnlySpan<float> weights, IEnumerable<(string Key, string Value)> metadata)
    {
        var header = Header(network, metadata);
        var headerLength = (header.Length + 7) / 8 * 8;
        var file = new byte[sizeof(long) + headerLength + (network.Length * sizeof(float))];
        BinaryPrimitives.WriteInt64LittleEndian(file, headerLength);
        file.AsSpan(sizeof(long), headerLength).Fill((byte)' ');
        header.CopyTo(file.AsSpan(sizeof(long)));

        var tensors = file.AsSpan(sizeof(long) + headerLength);
        foreach (var layer in network.Layers)
        {
            for (var input = 0; input <= layer.Inputs; input++)
            {
                for (var output = 0; output < layer.Outputs; output++)
                {
                    var place = input < layer.Inputs ? (output * layer.Inputs) + input : (layer.Outputs * layer.Inputs) + output;
                    BinaryPrimitives.WriteSingleLittleEndian(
                        tensors[(place * sizeof(float))..], weights[layer.Start + (input * layer.Stride) + output]);
                }
            }

            tensors = tensors[((layer.Inputs + 1) * layer.Outputs * sizeof(float))..];
        }

        return file;
    }

    private static ReadOnlySpan<byte> Header(Network network, IEnumerable<(string Key, string Value)> metadata)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer);
        var offset = 0;
        void Describe(string name, params int[] shape)
        {
            json.WriteStartObject(name);
            json.WriteString("dtype", "F32");
            json.WriteStartArray("shape");
            Array.ForEach(shape, json.WriteNumberValue);
            json.WriteEndArray();
            json.WriteStartArray("data_offsets");
            json.WriteNumberValue(offset);
            json.WriteNumberValue(offset += shape.Aggregate(sizeof(float), (size, length) => size * length));
            json.WriteEndArray();
            json.WriteEndObject();
        }

        json.WriteStartObject();
        json.WriteStartObject("__metadata__");
        foreach (var (key, value) in metadata)
        {
            json.WriteString(key, value);
        }

        json.WriteEndObject();
        for (var i = 0; i < network.Layers.Length; i++)
        {
            Describe($"{2 * i}.weight", network.Layers[i].Outputs, network.Layers[i].Inputs);
            Describe($"{2 * i}.bias", network.Layers[i].Outputs);
        }

        json.WriteEndObject();
        json.Flush();
        return buffer.WrittenSpan;
    }
}
