using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ActorCps.Applications;

/// <summary>
/// Values a change by what it adds to those already chosen. On skewed data each device pulls the model its own way, and a round is
/// worth most if those pulls cancel. The operator keeps a short sketch of the direction of each device's last change. A device's
/// <b>pull</b> p is that direction less the mean of all, and the <b>lean</b> is the sum of the pulls chosen in this round and, fading,
/// of those that arrived before. Devices are chosen one by one for the most <c>√Δ·exp(−κ·⟨lean, p⟩)</c> a block, so a
/// direction that has been heard too much or too little is made up for.
/// </summary>
internal sealed class Balance(FederatedPlan plan)
{
    private const int SketchLength = 256;

    /// <summary>κ.</summary>
    private const double Caution = 0.7;

    /// <summary>The share of the lean that a round hands on to the next.</summary>
    private const float Memory = 0.7f;

    /// <summary>An encoding that keeps this share of a change is as good as any: devices differ by far more than it errs.</summary>
    private const double GoodFidelity = 0.9;

    /// <summary>What is left of the least chosen worth to an offer that was not chosen, so that it only fills idle blocks.</summary>
    private const double Leftover = 1e-6;

    private readonly float[] directions = new float[(long)plan.Devices * SketchLength];
    private readonly bool[] isHeard = new bool[plan.Devices];
    private readonly float[] lean = new float[SketchLength];
    private readonly List<int> arrived = [];
    private readonly RandomSource signs = plan.Random.For("sketch");

    public void Note(int device, float[] change)
    {
        var sketch = DirectionOf(device);
        Sketch(change, sketch);
        var norm = Math.Sqrt(Magnitudes.Energy(sketch));
        isHeard[device] = norm > 0 && double.IsFinite(norm) && float.IsFinite((float)(1 / norm));
        if (isHeard[device])
        {
            Elementwise.Scale(sketch, (float)(1 / norm));
            arrived.Add(device);
        }
    }

    public void CloseRound()
    {
        var mean = MeanDirection();
        arrived.ForEach(device => AddPull(lean, device, mean));
        arrived.Clear();
        Elementwise.Scale(lean, Memory);
    }

    /// <summary>A utility for each offer of the round; null if every device can be heard.</summary>
    public double[]? Value(SchedulingRound round)
    {
        // Of a device's encodings, the smallest good one stands for it.
        var waiting = round.Offers.GroupBy(offer => offer.Device)
            .Select(own => own.MinBy(offer => (plan.Offers.FidelityOf(offer.Encoding) < GoodFidelity, offer.Blocks)))
            .ToList();
        var mostGrants = round.MaxGrants ?? int.MaxValue;
        if (waiting.Count <= mostGrants && waiting.Sum(offer => offer.Blocks) <= round.Budget)
        {
            return null;
        }

        var mean = MeanDirection();
        float[] planned = [.. lean];
        var worths = new Dictionary<int, double>();
        long blocksLeft = round.Budget;
        while (waiting.Count > 0 && worths.Count < mostGrants)
        {
            var offset = Dot(planned, mean);
            double WorthOf(PricedOffer offer)
            {
                // A device that was never heard is taken to pull against the lean.
                var agreement = isHeard[offer.Device] ? Dot(planned, DirectionOf(offer.Device)) - offset : -1;
                return Math.Sqrt(offer.Utility) * PortableMath.Exp(Math.Clamp(-Caution * agreement, -30, 30));
            }

            var best = waiting.MaxBy(offer => WorthOf(offer) / offer.Blocks);
            worths[best.Device] = WorthOf(best);
            AddPull(planned, best.Device, mean);
            blocksLeft -= best.Blocks;
            waiting.RemoveAll(offer => offer.Device == best.Device || offer.Blocks > blocksLeft);
        }

        var leftover = Leftover * worths.Values.DefaultIfEmpty().Min();
        double Kept(PricedOffer offer) => Math.Min(GoodFidelity, plan.Offers.FidelityOf(offer.Encoding));
        return [.. round.Offers.Select(offer => worths.GetValueOrDefault(offer.Device, leftover) * Kept(offer))];
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray(directions);
        writer.WriteArray(isHeard);
        writer.WriteArray(lean);
    }

    public void Load(BinaryReader reader)
    {
        reader.ReadInto(directions.AsSpan());
        reader.ReadInto(isHeard.AsSpan());
        reader.ReadInto(lean.AsSpan());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        // Eight lanes on every processor, so that the bits do not depend on it.
        var lanes = Vector256<float>.Zero;
        for (var i = 0; i < SketchLength; i += Vector256<float>.Count)
        {
            lanes += Vector256.Create(a[i..]) * Vector256.Create(b[i..]);
        }

        return Magnitudes.SumLanes(lanes);
    }

    private Span<float> DirectionOf(int device) => directions.AsSpan(device * SketchLength, SketchLength);

    /// <summary>A count sketch, which keeps inner products on average: each value goes to one place, with a seeded sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sketch(float[] values, Span<float> sketch)
    {
        sketch.Clear();
        var stream = signs.At(0, 0);
        var bits = 0UL;
        for (var i = 0; i < values.Length; i++)
        {
            bits = i % 64 == 0 ? stream.NextBits() : bits >> 1;
            sketch[i % SketchLength] += values[i] * ((2 * (int)(bits & 1)) - 1);
        }
    }

    private float[] MeanDirection()
    {
        var mean = new float[SketchLength];
        int[] heard = [.. Enumerable.Range(0, isHeard.Length).Where(device => isHeard[device])];
        var shares = heard.Sum(device => plan.ShareOf(device));
        Array.ForEach(heard, device => Elementwise.AddScaled(mean, DirectionOf(device), (float)(plan.ShareOf(device) / shares)));
        return mean;
    }

    private void AddPull(float[] sum, int device, float[] mean)
    {
        if (isHeard[device])
        {
            Elementwise.AddScaled(sum, DirectionOf(device), 1);
            Elementwise.AddScaled(sum, mean, -1);
        }
    }
}
