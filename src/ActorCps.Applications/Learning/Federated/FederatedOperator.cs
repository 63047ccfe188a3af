namespace ActorCps.Applications;

/// <summary>Broadcasts the weights, and steps against the aggregate of the gradients or changes that arrive.</summary>
internal abstract class FederatedOperator(FederatedPlan plan, ISharedWeights model) : OperatorSide
{
    private readonly GradientAggregator aggregator = plan.CreateAggregator();
    private readonly DeviceForecast forecast = new(plan);
    private readonly Balance? balance = plan.Balances ? new(plan) : null;
    private readonly float[] received = new float[plan.Length];
    private int lateUploads;

    public override byte[] Broadcast(int round) => model.ToBytes();

    public override IEnumerable<Offer> Offers(int round) => forecast.Offers(round);

    public override double[]? Revalue(SchedulingRound round) => balance?.Value(round);

    /// <summary>A loss cannot be checked against what was sent.</summary>
    public override double? Appraise(in Delivery delivery)
    {
        if (plan.ValuesLoss)
        {
            return null;
        }

        return TryDecode(delivery, out var note) ? GradientOffers.Worth(plan.ShareOf(delivery.Device, note), received) : 0;
    }

    public override bool Accept(in Delivery delivery)
    {
        if (!TryDecode(delivery, out var note) || (plan.HasClients && note.Samples == 0))
        {
            return false;
        }

        var share = plan.ShareOf(delivery.Device, note);
        forecast.Hear(delivery.Device, GradientOffers.Worth(share, received), note.Loss);
        lateUploads += note.Round < delivery.Round ? 1 : 0;
        balance?.Note(delivery.Device, received);
        aggregator.Add(received, share);
        return true;
    }

    public override void Miss(int device) => forecast.Miss(device);

    public override void Postpone(int device, int readyRound) => forecast.Postpone(device, readyRound);

    public override IEnumerable<(string Name, byte[] Content)> Artifacts() => model.Artifacts();

    public override void Save(BinaryWriter writer)
    {
        model.Save(writer);
        forecast.Save(writer);
        balance?.Save(writer);
    }

    public override void Load(BinaryReader reader)
    {
        model.Load(reader);
        forecast.Load(reader);
        balance?.Load(reader);
    }

    /// <summary>Ends the round's uploads with a step. Returns the norm of their aggregate, and how many of them were late.</summary>
    protected (double Norm, int LateUploads) Step()
    {
        forecast.CloseRound();
        balance?.CloseRound();
        var late = lateUploads;
        lateUploads = 0;
        if (!aggregator.TryTake(received))
        {
            return (0, late);
        }

        model.Step(received);
        return (Math.Sqrt(Magnitudes.Energy(received)), late);
    }

    /// <summary>Leaves the upload's vector in <see cref="received"/>, discounted by its age.</summary>
    private bool TryDecode(in Delivery delivery, out UploadNote note)
    {
        var payload = delivery.Payload.Span;
        note = new(delivery.Round, Loss: 0);
        if (plan.HasNote && payload.Length > plan.NoteBytes)
        {
            note = UploadNote.Read(payload[^plan.NoteBytes..]);
            payload = payload[..^plan.NoteBytes];
        }

        if (!float.IsFinite(note.Loss) || !VectorCodec.All[delivery.Encoding].TryDecode(payload, received))
        {
            return false;
        }

        if (note.Round < delivery.Round)
        {
            Elementwise.Scale(received, (float)FederatedPlan.Discount(delivery.Round - note.Round));
        }

        return true;
    }
}
