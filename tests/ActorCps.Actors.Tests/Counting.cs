namespace ActorCps.Actors.Tests;

/// <summary>
/// An application whose bookkeeping shows what the engine did: each device sends the next whole number whenever its last
/// one was taken, and the goal is how many the operator holds. A payload needs one block at a gain of 1.
/// </summary>
internal sealed class Counting(UtilityFlow flow = UtilityFlow.Reported)
    : Application("counting", "Counts", new Goal("count", "", LowerIsBetter: false))
{
    public override IReadOnlyList<(string Key, object Value)> Preset => [("devices", 3), ("radio.channel", "constant")];

    public override IReadOnlyList<string> Measures => ["out_of_step"];

    public static RunPlan Plan(UtilityFlow flow = UtilityFlow.Reported, Scenario? scenario = null, string policy = "hybrid") => new(
        scenario ?? new Scenario("counting"),
        Experiments.RunOptions.BuiltInCatalog.With(new Counting(flow), ""),
        new Data.DataFiles(),
        policy,
        seed: 1);

    public override Workload Prepare(RunContext context) =>
        new(() => new Tally(context.Devices), device => new Counter(device)) { Flow = flow };

    private static Offer OfferOf(int device) => new(device, Item: 0, Bits: 32, Utility: 1 + device);

    private sealed class Counter(int device) : DeviceSide
    {
        private int taken;

        public override IEnumerable<Offer> Offers(int round) => [OfferOf(device)];

        public override byte[] Upload(in UploadRequest request) => BitConverter.GetBytes((float)request.Distort(taken + 1));

        public override void Settle(int item, bool accepted) => taken += accepted ? 1 : 0;

        public override void Save(BinaryWriter writer) => writer.Write(taken);

        public override void Load(BinaryReader reader) => taken = reader.ReadInt32();
    }

    private sealed class Tally(int devices) : OperatorSide
    {
        private readonly int[] counts = new int[devices];
        private int outOfStep;

        public override byte[] Broadcast(int round) => [42];

        public override IEnumerable<Offer> Offers(int round) => Enumerable.Range(0, devices).Select(OfferOf);

        public override double? Appraise(in Delivery delivery) => OfferOf(delivery.Device).Utility;

        public override bool Accept(in Delivery delivery)
        {
            var value = BitConverter.ToSingle(delivery.Payload.Span);
            outOfStep += float.IsFinite(value) && value != ++counts[delivery.Device] ? 1 : 0;
            return float.IsFinite(value);
        }

        public override RoundResult Conclude(int round) => new(counts.Sum()) { Measures = [outOfStep] };

        public override void Save(BinaryWriter writer) => writer.WriteArray(counts);

        public override void Load(BinaryReader reader) => reader.ReadInto(counts.AsSpan());
    }
}
