using ActorCps.Applications;
using ActorCps.Data;

namespace ActorCps.Examples;

public static class OwnSamples
{
    /// <summary>The first sample of each device, as 4-bit payloads. In an application, use the context of its run.</summary>
    public static List<byte[]> Encode(string path, int devices)
    {
        var context = ReaderContext.For([.. SampleReader.Settings, .. Partition.Settings], ("data.path", path), ("devices", devices));
        var data = SampleReader.Read(context);
        var features = new float[data.Format.Features];
        var payloads = new List<byte[]>();
        foreach (var (device, rows) in Partition.Split(context, data).Index())
        {
            var rounding = context.Random.For("rounding").At(device, round: 1);
            data.Train.CopyFeatures(rows[0], features);
            payloads.Add(VectorCodec.Int4.Encode(features, ref rounding));
        }

        return payloads;
    }
}
