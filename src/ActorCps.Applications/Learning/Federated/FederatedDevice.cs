using System.Buffers;
using System.Runtime.InteropServices;

namespace ActorCps.Applications;

/// <summary>
/// Computes a gradient at the broadcast weights, on a batch drawn without replacement. What a top-k upload leaves out is
/// added to the next gradient (error feedback), but only once the operator has accepted that upload: a round without a
/// grant, or with a lost upload, leaves the device as it was.
/// </summary>
internal sealed class FederatedDevice(LearningProblem problem, GradientOffers offers, int device) : DeviceSide
{
    /// <summary>While all devices' gradients have no more values than this, each is kept from its offer to its upload.</summary>
    private const long MostKeptValues = 8_000_000;

    private readonly RandomSource rounding = problem.Random.For("rounding");
    private readonly float[]? kept = (long)problem.Devices * problem.Network.Length <= MostKeptValues
        ? new float[problem.Network.Length]
        : null;
    private SparseSamples? samples;
    private ReadOnlyMemory<byte> weights;
    private bool isKept;

    /// <summary>What accepted uploads have left out; empty for nothing.</summary>
    private float[] residual = [];

    /// <summary>The residual if the unsettled upload proves accepted; null if there is no such upload.</summary>
    private float[]? pending;

    /// <summary>The rows of the device's batch in a round.</summary>
    public static int[] DrawBatch(LearningProblem problem, int device, int round)
    {
        var count = problem.SampleCount(device);
        var random = problem.Random.For("batch").At(device, round);
        var batch = new int[Math.Min(count, problem.Batch)];
        var taken = ArrayPool<bool>.Shared.Rent(count);
        taken.AsSpan(0, count).Clear();

        // Floyd's algorithm: every subset is as likely as any other, for one draw a member.
        for (int i = 0, last = count - batch.Length; i < batch.Length; i++, last++)
        {
            var pick = random.Next(last + 1);
            taken[batch[i] = taken[pick] ? last : pick] = true;
        }

        ArrayPool<bool>.Shared.Return(taken);
        return batch;
    }

    public override void Hear(int round, ReadOnlyMemory<byte> broadcast) => (weights, isKept) = (broadcast, false);

    public override IEnumerable<Offer> Offers(int round)
    {
        using var workspace = problem.Network.Rent();
        return offers.Reported(device, Gradient(round, workspace));
    }

    public override byte[] Upload(in UploadRequest request)
    {
        using var workspace = problem.Network.Rent();
        var codec = VectorCodec.All[request.Encoding];
        var values = Gradient(request.Round, workspace);
        var random = rounding.At(device, request.Round);
        var payload = codec.Encode(values, ref random);
        if (offers.NeedsFeedback)
        {
            pending = codec == VectorCodec.TopK ? LeftOut(values, payload) : [];
        }

        if (request.IsCorrupt)
        {
            float[] spoilt = [.. values];
            request.Distort(spoilt);
            codec.Encode(spoilt, payload, ref random);
        }

        return payload;
    }

    public override void Settle(int item, bool accepted) => (residual, pending) = (accepted ? pending ?? residual : residual, null);

    /// <summary>A residual that is not finite would silence the device for good.</summary>
    public string? Audit() =>
        float.IsFinite(Magnitudes.Largest(residual)) ? null : $"device {device} carries an error that is not finite";

    public override void Save(BinaryWriter writer)
    {
        writer.WriteArray<float>(residual);
        writer.Write(pending is not null);
        writer.WriteArray<float>(pending);
    }

    public override void Load(BinaryReader reader)
    {
        residual = reader.ReadArray<float>();
        var isPending = reader.ReadBoolean();
        var values = reader.ReadArray<float>();
        pending = isPending ? values : null;
    }

    private static float[] LeftOut(float[] values, byte[] payload)
    {
        var rest = new float[values.Length];
        VectorCodec.TopK.Decode(payload, rest);
        Elementwise.Scale(rest, -1);
        Elementwise.AddScaled(rest, values, 1);
        return float.IsFinite(Magnitudes.Largest(rest)) ? rest : [];
    }

    /// <summary>
    /// A large fleet computes it again for the few uploads, and so holds one gradient a thread instead of one a device.
    /// </summary>
    private float[] Gradient(int round, Workspace workspace)
    {
        var gradient = kept ?? workspace.Flat;
        if (!isKept)
        {
            samples ??= SparseSamples.Of(problem.SamplesOf(device));
            var padded = workspace.Unflatten(MemoryMarshal.Cast<byte, float>(weights.Span));
            workspace.FlatGradient(padded, samples, DrawBatch(problem, device, round), gradient);
            Elementwise.AddScaled(gradient.AsSpan(0, residual.Length), residual, 1);
            isKept = kept is not null;
        }

        return gradient;
    }
}
