using System.Runtime.InteropServices;

namespace ActorCps.Applications;

/// <summary>
/// Trains from the broadcast weights, and sends a gradient or a change. What a top-k upload leaves out is added to the next
/// (error feedback), but only once the operator has accepted that upload: a round without a grant, or with a lost upload, leaves
/// the device as it was. Where late changes are accepted, a slow device keeps its change until it is granted or too old, and starts
/// on no other meanwhile.
/// </summary>
internal sealed class FederatedDevice(FederatedPlan plan, int device, ITrainer trainer) : DeviceSide
{
    /// <summary>While all devices' changes have no more values than this, each is kept from its offer to its upload.</summary>
    private const long MostKeptValues = 8_000_000;

    /// <summary>A large fleet trains again for the few uploads, and so holds one change a thread instead of one a device.</summary>
    [ThreadStatic]
    private static float[]? threadsRoom;

    private readonly RandomSource rounding = plan.Random.For("rounding");
    private readonly bool keepsChange = (long)plan.Devices * plan.Length <= MostKeptValues;
    private float[]? ownRoom;
    private ReadOnlyMemory<byte> broadcast;
    private Change? fresh;
    private Change? late;
    private (int Round, int ReadyRound) slowness;

    /// <summary>What accepted uploads have left out; empty for nothing.</summary>
    private float[] residual = [];

    /// <summary>The residual if the unsettled upload proves accepted; null if there is no such upload.</summary>
    private float[]? pending;

    private ReadOnlySpan<float> Weights => MemoryMarshal.Cast<byte, float>(broadcast.Span);

    public override void Straggle(int round, int readyRound) => slowness = (round, readyRound);

    public override void Hear(int round, ReadOnlyMemory<byte> broadcast)
    {
        this.broadcast = broadcast;
        fresh = null;
        if (late is not null && round - late.Note.Round > plan.MaxAge)
        {
            late = null;
        }
    }

    public override IEnumerable<Offer> Offers(int round)
    {
        if (plan.ValuesLoss)
        {
            var loss = late?.ReadyRound > round ? float.NaN : trainer.Loss(Weights, round);
            return float.IsFinite(loss) ? plan.Offers.Expected(device, loss) : [];
        }

        if (ReadyRound(round) > round)
        {
            return [];
        }

        var change = late ?? Train(round);
        var discount = FederatedPlan.Discount(round - change.Note.Round);
        return plan.Offers.Reported(device, plan.ShareOf(device, change.Note), change.Values, discount);
    }

    public override int ReadyRound(int round)
    {
        if (late is null && slowness.Round == round)
        {
            // What would be too old is given up at that age.
            var change = Train(round);
            late = new([.. change.Values], change.Note, Math.Min(slowness.ReadyRound, round + plan.MaxAge + 1));
        }

        return Math.Max(round, late?.ReadyRound ?? 0);
    }

    public override byte[] Upload(in UploadRequest request)
    {
        var (values, note, _) = late ?? Train(request.Round);
        late = null;
        var codec = VectorCodec.All[request.Encoding];
        var random = rounding.At(device, request.Round);
        var payload = new byte[codec.Bytes(values.Length) + plan.NoteBytes];
        var encoded = payload.AsSpan(0, codec.Bytes(values.Length));
        codec.Encode(values, encoded, ref random);
        if (plan.Offers.NeedsFeedback)
        {
            pending = codec == VectorCodec.TopK ? LeftOut(values, encoded) : [];
        }

        if (request.IsCorrupt)
        {
            float[] spoilt = [.. values];
            request.Distort(spoilt);
            codec.Encode(spoilt, encoded, ref random);
        }

        if (plan.HasNote)
        {
            note.Write(payload.AsSpan(encoded.Length));
        }

        return payload;
    }

    public override void Settle(int item, bool accepted)
    {
        residual = accepted ? pending ?? residual : residual;
        pending = null;
    }

    public override double[] Assess(int round, ReadOnlySpan<byte> subject) =>
        trainer.Assess(MemoryMarshal.Cast<byte, float>(subject), round);

    /// <summary>A residual that is not finite would silence the device for good.</summary>
    public string? Audit() =>
        Magnitudes.AreFinite(residual) ? null : $"device {device} carries an error that is not finite";

    public override void Save(BinaryWriter writer)
    {
        writer.WriteArray<float>(residual);
        writer.Write(pending is not null);
        writer.WriteArray<float>(pending);
        if (plan.AcceptsLate)
        {
            writer.WriteArray<float>(late?.Values);
            writer.Write(late?.Note.Round ?? 0);
            writer.Write(late?.Note.Loss ?? 0);
            writer.Write(late?.ReadyRound ?? 0);
            if (plan.HasClients)
            {
                writer.Write(late?.Note.Samples ?? 0);
            }
        }
    }

    public override void Load(BinaryReader reader)
    {
        residual = reader.ReadArray<float>();
        var isPending = reader.ReadBoolean();
        var values = reader.ReadArray<float>();
        pending = isPending ? values : null;
        if (plan.AcceptsLate)
        {
            var saved = new Change(reader.ReadArray<float>(), new(reader.ReadInt32(), reader.ReadSingle()), reader.ReadInt32());
            var samples = plan.HasClients ? reader.ReadInt32() : 0;
            late = saved.Values.Length > 0 ? saved with { Note = saved.Note with { Samples = samples } } : null;
        }
    }

    private static float[] LeftOut(float[] values, ReadOnlySpan<byte> encoded)
    {
        var rest = new float[values.Length];
        VectorCodec.TopK.Decode(encoded, rest);
        Elementwise.SubtractFrom(rest, values);
        return Magnitudes.AreFinite(rest) ? rest : [];
    }

    private Change Train(int round)
    {
        if (fresh is not null)
        {
            return fresh;
        }

        ref var room = ref keepsChange ? ref ownRoom : ref threadsRoom;
        room = room?.Length == plan.Length ? room : new float[plan.Length];
        var change = new Change(room, trainer.Train(Weights, round, room), round);
        Elementwise.AddScaled(room.AsSpan(0, residual.Length), residual, 1);
        fresh = keepsChange ? change : null;
        return change;
    }

    /// <summary>A gradient, or what local epochs took off the weights, with the first round in which it can be sent.</summary>
    private sealed record Change(float[] Values, UploadNote Note, int ReadyRound);
}
