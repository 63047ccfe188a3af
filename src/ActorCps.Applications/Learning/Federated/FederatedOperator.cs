namespace ActorCps.Applications;

/// <summary>Broadcasts the weights, and steps along the aggregate of the gradients that arrive.</summary>
internal sealed class FederatedOperator(LearningProblem problem, GradientOffers offers, GradientAggregator aggregator)
    : LearningOperator(problem)
{
    private readonly UtilityHistory history = new(problem.Devices);
    private readonly float[] received = new float[problem.Network.Length];

    public override byte[] Broadcast(int round) => Model.ToBytes();

    public override IEnumerable<Offer> Offers(int round) =>
        history.Expect().SelectMany((worth, device) => offers.Expected(device, worth));

    public override double? Appraise(in Delivery delivery) => TryDecode(delivery) ? offers.Worth(delivery.Device, received) : 0;

    public override bool Accept(in Delivery delivery)
    {
        if (!TryDecode(delivery))
        {
            return false;
        }

        history.Note(delivery.Device, offers.Worth(delivery.Device, received));
        aggregator.Add(received, offers.Share(delivery.Device));
        return true;
    }

    public override RoundResult Conclude(int round) => ConcludeLater(round)();

    public override Func<RoundResult> ConcludeLater(int round)
    {
        history.CloseRound();
        if (!aggregator.TryTake(received))
        {
            return () => Test(0);
        }

        Model.Step(received);
        return () => Test(Math.Sqrt(Magnitudes.Energy(received)));
    }

    public override void Save(BinaryWriter writer)
    {
        Model.Save(writer);
        history.Save(writer);
    }

    public override void Load(BinaryReader reader)
    {
        Model.Load(reader);
        history.Load(reader);
    }

    private bool TryDecode(in Delivery delivery) => VectorCodec.All[delivery.Encoding].TryDecode(delivery.Payload.Span, received);
}
