namespace ActorCps.Examples;

/// <summary>
/// The operator tracks levels that swing. A gauge values its reading by how far the operator's copy is off.
/// </summary>
public sealed class Tracking()
    : Application("tracking", "Track swinging levels", new Goal("squared error", "m²", LowerIsBetter: true))
{
    public override IReadOnlyList<(string Key, object Value)> Preset => [("devices", 40), ("radio.interval_s", 0.0005)];

    public override Workload Prepare(RunContext context)
    {
        var random = context.Random.For("period");
        double Level(int device, int round) =>
            PortableMath.SinCosTurns(round / random.At(device, 0).Uniform(10, 100)).Sin;
        return new(() => new Tracker(context.Devices, Level), device => new Gauge(device, Level));
    }

    private sealed class Gauge(int device, Func<int, int, double> level) : DeviceSide
    {
        private double known;
        private double sent;

        public override IEnumerable<Offer> Offers(int round)
        {
            var miss = level(device, round) - known;
            return [new Offer(device, Item: 0, Bits: 256, Utility: miss * miss)];
        }

        public override byte[] Upload(in UploadRequest request) =>
            BitConverter.GetBytes(sent = request.Distort(level(device, request.Round)));

        public override void Settle(int item, bool accepted) => known = accepted ? sent : known;

        public override void Save(BinaryWriter writer) => Array.ForEach([known, sent], writer.Write);

        public override void Load(BinaryReader reader) => (known, sent) = (reader.ReadDouble(), reader.ReadDouble());
    }

    private sealed class Tracker(int devices, Func<int, int, double> level) : OperatorSide
    {
        private double[] copies = new double[devices];

        public override bool Accept(in Delivery delivery)
        {
            var reading = BitConverter.ToDouble(delivery.Payload.Span);
            copies[delivery.Device] = double.IsFinite(reading) ? reading : copies[delivery.Device];
            return double.IsFinite(reading);
        }

        // The true levels serve only to score the copies.
        public override RoundResult Conclude(int round) =>
            new(copies.Select((copy, device) => copy - level(device, round)).Sum(miss => miss * miss));

        public override void Save(BinaryWriter writer) => Array.ForEach(copies, writer.Write);

        public override void Load(BinaryReader reader) => copies = Array.ConvertAll(copies, _ => reader.ReadDouble());
    }
}
