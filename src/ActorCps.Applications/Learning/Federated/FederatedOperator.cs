namespace ActorCps.Applications;

/// <summary>Broadcasts the weights, and steps against the aggregate of the gradients or changes that arrive.</summary>
/// <param name="plan">The run.</param>
/// <param name="measuresSpread">Whether the application has the measures of <see cref="AccuracySpread"/>.</param>
internal sealed class FederatedOperator(FederatedPlan plan, bool measuresSpread) : OperatorSide
{
    private readonly ISharedModel model = plan.Learner.CreateModel(plan.Optimiser);
    private readonly GradientAggregator aggregator = plan.CreateAggregator();
    private readonly DeviceForecast forecast = new(plan);
    private readonly Balance? balance = plan.Balances ? new(plan) : null;
    private readonly AccuracySpread? spread = measuresSpread ? new(plan.Problem) : null;
    private readonly float[] received = new float[plan.Learner.Length];
    private readonly bool[] isRight = new bool[plan.Problem.Data.Test.Count];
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

        return TryDecode(delivery, out _) ? plan.Offers.Worth(delivery.Device, received) : 0;
    }

    public override bool Accept(in Delivery delivery)
    {
        if (!TryDecode(delivery, out var note))
        {
            return false;
        }

        forecast.Hear(delivery.Device, plan.Offers.Worth(delivery.Device, received), note.Loss);
        lateUploads += note.Round < delivery.Round ? 1 : 0;
        balance?.Note(delivery.Device, received);
        aggregator.Add(received, plan.Offers.Share(delivery.Device));
        return true;
    }

    public override void Miss(int device) => forecast.Miss(device);

    public override void Postpone(int device, int readyRound) => forecast.Postpone(device, readyRound);

    public override RoundResult Conclude(int round) => ConcludeLater(round)();

    public override Func<RoundResult> ConcludeLater(int round)
    {
        forecast.CloseRound();
        balance?.CloseRound();
        var late = lateUploads;
        lateUploads = 0;
        if (!aggregator.TryTake(received))
        {
            return () => Test(norm: 0, late);
        }

        model.Step(received);
        return () => Test(Math.Sqrt(Magnitudes.Energy(received)), late);
    }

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

    private RoundResult Test(double norm, int late)
    {
        var (goal, loss) = model.Test(isRight);
        return new(goal) { Measures = spread is null ? [loss, norm] : [loss, norm, late, .. spread.Measure(isRight)] };
    }

    /// <summary>Leaves the upload's vector in <see cref="received"/>, discounted by its age.</summary>
    private bool TryDecode(in Delivery delivery, out UploadNote note)
    {
        var payload = delivery.Payload.Span;
        note = new(delivery.Round, Loss: 0);
        if (plan.HasNote && payload.Length > UploadNote.Bytes)
        {
            note = UploadNote.Read(payload[^UploadNote.Bytes..]);
            payload = payload[..^UploadNote.Bytes];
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
