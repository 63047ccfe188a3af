using System.Runtime.InteropServices;

namespace ActorCps.Data;

/// <summary>Samples for training or for testing. A row is made when it is asked for, so a node pays only for its own devices.</summary>
/// <param name="format">How the values of a row are stored.</param>
/// <param name="labels">The class of each sample.</param>
/// <param name="row">Makes the values of one sample, from any thread.</param>
public sealed class SampleSet(SampleFormat format, IReadOnlyList<int> labels, Func<int, ReadOnlyMemory<byte>> row)
{
    /// <summary>How the values of a row are stored.</summary>
    public SampleFormat Format => format;

    /// <summary>The class of each sample, from 0.</summary>
    public IReadOnlyList<int> Labels => labels;

    /// <summary>How many samples there are.</summary>
    public int Count => labels.Count;

    /// <summary>The values of one sample, as they are stored.</summary>
    public ReadOnlyMemory<byte> Row(int sample) => row(sample);

    /// <summary>Fills in the values of one sample as a model sees them, each from 0 to 1.</summary>
    public void CopyFeatures(int sample, Span<float> features)
    {
        var stored = row(sample).Span;
        if (!format.HoldsBytes)
        {
            MemoryMarshal.Cast<byte, float>(stored).CopyTo(features);
            return;
        }

        for (var i = 0; i < stored.Length; i++)
        {
            features[i] = (float)stored[i] / format.Peak;
        }
    }

    /// <summary>Some of the samples, in the given order. Do not change the array afterwards.</summary>
    public SampleSet Subset(int[] samples) => new(format, Array.ConvertAll(samples, sample => labels[sample]), i => row(samples[i]));
}
