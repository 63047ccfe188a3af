namespace ActorCps.Applications;

/// <summary>
/// Samples for training or for testing. A row is made when it is asked for, so a node pays only for its own devices.
/// </summary>
/// <param name="Format">How the values of a row are stored.</param>
/// <param name="Labels">The class of each sample.</param>
/// <param name="Row">The values of one sample.</param>
internal sealed record SampleSet(SampleFormat Format, int[] Labels, Func<int, ReadOnlyMemory<byte>> Row)
{
    public int Count => Labels.Length;

    public SampleSet Subset(int[] rows) => new(Format, Array.ConvertAll(rows, row => Labels[row]), i => Row(rows[i]));

    public SparseSamples ToSparse()
    {
        var sparse = new SparseSamples(Format) { Expected = Count };
        for (var i = 0; i < Count; i++)
        {
            sparse.Add(Row(i).Span, Labels[i]);
        }

        return sparse;
    }
}
