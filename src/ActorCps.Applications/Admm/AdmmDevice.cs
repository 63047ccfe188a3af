using System.Runtime.InteropServices;

namespace ActorCps.Applications;

/// <summary>
/// Solves its lasso around the broadcast θ₀ for a candidate θ, and offers it at Δ = ‖candidate − θⱼ‖², times the share that the
/// encoding keeps. It moves only when it learns that the operator has taken the upload.
/// </summary>
internal sealed class AdmmDevice(RunContext context, Identification problem, int number) : DeviceSide
{
    private readonly RandomSource rounding = context.Random.For("admm.rounding");
    private readonly float[] consensus = new float[problem.Length];
    private readonly float[] candidate = new float[problem.Length];
    private readonly float[] scratch = new float[problem.Length];
    private float[] candidateDual = [];
    private Step? agreed;
    private Step? unsettled;

    public int Number => number;

    /// <summary>The last step that the operator accepted; null, which stands for zero, before the first.</summary>
    public Iterate? Agreed => agreed?.Iterate;

    private Iterate Held => Agreed ?? Iterate.Zero(problem.Length);

    public override void Hear(int round, ReadOnlyMemory<byte> broadcast)
    {
        broadcast.Span.CopyTo(MemoryMarshal.AsBytes(consensus.AsSpan()));
        var lasso = problem.LassoOf(number);
        candidateDual = agreed is null ? new float[lasso.Plan.Y.Length] : [.. agreed.SolverDual];
        Entrywise.Add(consensus, -1 / problem.Penalty, Held.Lambda, scratch);
        lasso.Solve(scratch, candidateDual, candidate);
    }

    public override IEnumerable<Offer> Offers(int round)
    {
        var held = Held;
        Entrywise.Add(candidate, -1, held.Theta, scratch);
        var utility = Magnitudes.Energy(scratch);
        var offers = new Offer[double.IsFinite(utility) ? context.Encodings.Count : 0];
        for (var i = 0; i < offers.Length; i++)
        {
            var encoding = AdmmEncoding.All[context.Encodings[i]];
            var kept = encoding.ShareKept(held, candidate, consensus, scratch);
            offers[i] = new(number, Item: 0, 8L * encoding.Bytes(problem.Length), utility * kept, context.Encodings[i]);
        }

        return offers;
    }

    public override byte[] Upload(in UploadRequest request)
    {
        float[] theta = [.. candidate];
        request.Distort(theta);
        var encoding = AdmmEncoding.All[request.Encoding];
        var random = rounding.At(number, request.Round);
        var payload = encoding.Encode(Agreed, theta, consensus, problem.Penalty, ref random);
        unsettled = new(encoding.Decode(payload, Held, consensus, problem.Penalty).To, candidateDual);
        return payload;
    }

    public override void Settle(int item, bool accepted) => (agreed, unsettled) = (accepted ? unsettled ?? agreed : agreed, null);

    public override void Save(BinaryWriter writer)
    {
        foreach (var step in new[] { agreed, unsettled })
        {
            writer.Write(step is not null);
            if (step is not null)
            {
                step.Iterate.Save(writer);
                writer.WriteArray<float>(step.SolverDual);
            }
        }
    }

    public override void Load(BinaryReader reader)
    {
        Step? Read() => reader.ReadBoolean() ? new(Iterate.Load(reader, problem.Length), reader.ReadArray<float>()) : null;
        agreed = Read();
        unsettled = Read();
    }

    /// <summary>An iterate, and where the solver's search for it ended, which is where the next search starts.</summary>
    private sealed record Step(Iterate Iterate, float[] SolverDual);
}
