using System.Runtime.CompilerServices;
using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>
/// Offers each sample that the operator lacks. Both encodings are worth the same, so only the smaller is offered.
/// For an adaptive policy, the sample with the k-th highest loss of its class, from k = 0, is worth loss / (1 + k/κ):
/// samples of one class teach much the same, so each is worth less once the better ones are granted too.
/// </summary>
internal sealed class EdgeDevice(
    LearningProblem problem, EdgeBroadcast layout, int device, IReadOnlyList<int> encodings, bool isAdaptive)
    : DeviceSide
{
    /// <summary>κ: the rank within its class at which a sample's worth is halved.</summary>
    private const double HalvingRank = 32;

    private readonly SampleSet own = problem.SamplesOf(device);
    private readonly SampleCodec codec = new(problem.Data.Format);
    private SparseSamples? samples;
    private ReadOnlyMemory<byte> heard;

    public int Device => device;

    public override void Hear(int round, ReadOnlyMemory<byte> broadcast) => heard = broadcast;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override IEnumerable<Offer> Offers(int round)
    {
        samples ??= SparseSamples.Of(own);
        var items = layout.Unmarked(layout.Marks(heard.Span), device);
        var worth = new float[items.Length];
        using (var workspace = problem.Network.Rent())
        {
            workspace.Score(workspace.Unflatten(layout.Weights(heard.Span)), samples, items, worth);
        }

        if (isAdaptive)
        {
            Diminish(items, worth);
        }

        var offers = new Offer[items.Length];
        var (first, last) = (encodings[0], encodings[^1]);
        for (var i = 0; i < items.Length; i++)
        {
            var nonZeros = samples[items[i]].Length;
            var encoding = codec.Bytes(last, nonZeros) < codec.Bytes(first, nonZeros) ? last : first;
            offers[i] = new(device, items[i], 8L * codec.Bytes(encoding, nonZeros), worth[i], encoding);
        }

        return offers;
    }

    public override byte[] Upload(in UploadRequest request) => request.IsCorrupt
        ? codec.EncodeCorrupt(request, own.Row(request.Item).ToArray(), own.Labels[request.Item])
        : codec.Encode(request.Encoding, own.Row(request.Item).Span, own.Labels[request.Item]);

    /// <summary>Of equal losses, the lower item ranks first.</summary>
    private void Diminish(int[] items, float[] worth)
    {
        var order = new long[items.Length];
        for (var i = 0; i < order.Length; i++)
        {
            order[i] = ((long)~Magnitudes.Order(worth[i]) << 32) | (uint)i;
        }

        Array.Sort(order);
        var betterOfClass = new int[own.Format.Classes];
        foreach (var key in order)
        {
            var place = (int)key;
            var label = own.Labels[items[place]];
            worth[place] /= (float)(1 + (betterOfClass[label] / HalvingRank));
            betterOfClass[label]++;
        }
    }
}
