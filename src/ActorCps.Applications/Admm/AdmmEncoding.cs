using System.Runtime.InteropServices;

namespace ActorCps.Applications;

/// <summary>
/// How a step goes on the air. Device and operator both take the step that <see cref="Decode"/> reads from the payload,
/// so their copies agree to the bit, whatever was rounded away or corrupted before encoding.
/// </summary>
internal abstract class AdmmEncoding(string name)
{
    public static readonly IReadOnlyList<AdmmEncoding> All =
    [
        new PrimalAndDual(),
        new Difference("primal", VectorCodec.Float32),
        new Difference("float16", VectorCodec.Float16),
        new Difference("int8", VectorCodec.Int8),
        new Difference("int4", VectorCodec.Int4),
        new SparseResidual(),
    ];

    public string Name { get; } = name;

    public abstract int Bytes(int length);

    /// <summary>False if too little arrives for the operator to work out the step's utility.</summary>
    public virtual bool ShowsUtility => true;

    /// <summary>One less the expected squared error over the squared norm, of what would be encoded.</summary>
    public virtual double ShareKept(Iterate from, float[] theta, float[] consensus, Span<float> scratch) => 1;

    /// <param name="from">The last step that the operator accepted; null if this device knows of none, and so is at zero.</param>
    /// <param name="theta">Where the device would go.</param>
    /// <param name="consensus">This round's θ₀.</param>
    /// <param name="penalty">ρ.</param>
    /// <param name="random">For stochastic rounding.</param>
    public abstract byte[] Encode(Iterate? from, float[] theta, float[] consensus, float penalty, ref RandomStream random);

    /// <summary>Where the sender stood, which is zero if it has lost its state, and where it stands after the step.</summary>
    public abstract (Iterate From, Iterate To) Decode(ReadOnlySpan<byte> payload, Iterate held, float[] consensus, float penalty);

    /// <summary>The paper's upload: θ and λ, whole, in float32.</summary>
    private sealed class PrimalAndDual() : AdmmEncoding("float32")
    {
        public override int Bytes(int length) => 2 * length * sizeof(float);

        public override byte[] Encode(Iterate? from, float[] theta, float[] consensus, float penalty, ref RandomStream random)
        {
            var next = (from ?? Iterate.Zero(theta.Length)).MoveTo(theta, consensus, penalty);
            return [.. MemoryMarshal.AsBytes<float>(next.Theta), .. MemoryMarshal.AsBytes<float>(next.Lambda)];
        }

        public override (Iterate From, Iterate To) Decode(ReadOnlySpan<byte> payload, Iterate held, float[] consensus, float penalty)
        {
            var values = MemoryMarshal.Cast<byte, float>(payload);
            var next = new Iterate(values[..consensus.Length].ToArray(), values[consensus.Length..].ToArray());

            // The dual is redundant, and so shows whether the step started at the copy that is held.
            return (held.MoveTo(next.Theta, consensus, penalty).IsSameAs(next) ? held : Iterate.Zero(consensus.Length), next);
        }
    }

    /// <summary>
    /// A byte that is 1 if the sender starts from zero, and then the change in θ. The receiver works out λ itself.
    /// What a lossy codec drops is still part of the next difference, which is error feedback with no memory of its own.
    /// </summary>
    private class Difference(string name, VectorCodec codec) : AdmmEncoding(name)
    {
        public override int Bytes(int length) => 1 + codec.Bytes(length);

        public override double ShareKept(Iterate from, float[] theta, float[] consensus, Span<float> scratch)
        {
            Entrywise.Add(theta, -1, Origin(from, consensus), scratch);
            var energy = Magnitudes.Energy(scratch);
            return energy is > 0 and <= double.MaxValue ? Math.Max(0, 1 - (codec.SquaredError(scratch) / energy)) : 1;
        }

        public override byte[] Encode(Iterate? from, float[] theta, float[] consensus, float penalty, ref RandomStream random)
        {
            var change = new float[theta.Length];
            var payload = new byte[Bytes(theta.Length)];
            Entrywise.Add(theta, -1, Origin(from ?? Iterate.Zero(theta.Length), consensus), change);
            payload[0] = from is null ? (byte)1 : (byte)0;
            codec.Encode(change, payload.AsSpan(1), ref random);
            return payload;
        }

        public override (Iterate From, Iterate To) Decode(ReadOnlySpan<byte> payload, Iterate held, float[] consensus, float penalty)
        {
            var from = payload[0] == 1 ? Iterate.Zero(consensus.Length) : held;
            var theta = new float[consensus.Length];
            codec.Decode(payload[1..], theta);
            Entrywise.Add(Origin(from, consensus), 1, theta, theta);
            return (from, Move(from, theta, consensus, penalty));
        }

        protected virtual float[] Origin(Iterate from, float[] consensus) => from.Theta;

        protected virtual Iterate Move(Iterate from, float[] theta, float[] consensus, float penalty) =>
            from.MoveTo(theta, consensus, penalty);
    }

    /// <summary>
    /// The largest entries of θ − θ₀. With a sparse change in θ instead, λ would integrate the stale entries, and diverge.
    /// So this is a block-coordinate step of ADMM's Douglas–Rachford form: the vote θ + λ/ρ moves by 1.5 times what was
    /// sent, and elsewhere stays as it was. Its fixed points are the same.
    /// </summary>
    private sealed class SparseResidual() : Difference("top-k", VectorCodec.TopK)
    {
        private const float Relaxation = 1.5f;

        public override bool ShowsUtility => false;

        protected override float[] Origin(Iterate from, float[] consensus) => consensus;

        protected override Iterate Move(Iterate from, float[] theta, float[] consensus, float penalty)
        {
            var sent = new float[theta.Length];
            var lambda = new float[theta.Length];
            Entrywise.Add(theta, -1, consensus, sent);
            Entrywise.Add(from.Theta, -1, theta, lambda);
            Entrywise.Add(lambda, Relaxation, sent, lambda);
            Entrywise.Add(from.Lambda, penalty, lambda, lambda);
            return new(theta, lambda);
        }
    }
}
