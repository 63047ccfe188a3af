namespace ActorCps.Applications;

/// <summary>
/// The smallest complete application, and the one to copy. Sensor 0 reads 0 or 100, sensor 1 reads 0 to 5, and the uplink
/// carries one reading a round. The operator guesses the mean of a sensor that it has not heard. Entropy favours sensor 1,
/// for a squared error of 2,500; variance favours sensor 0, for 35/12 on average (Feng et al. 2024).
/// </summary>
internal sealed class TwoSensors() : Application(
    "two-sensors", "Two sensors, room for one reading: variance against entropy", new Goal("squared error", "", LowerIsBetter: true))
{
    private static readonly double[][] Readings = [[0, 100], [0, 1, 2, 3, 4, 5]];

    private static readonly Setting<string> Measure =
        Setting.Choice("sensors.utility", "How a sensor values its reading.", "variance", "entropy");

    public override IReadOnlyList<Setting> Settings => [Measure];

    // A round of one slot with one block, which carries 90 bits at a gain of 1.
    public override IReadOnlyList<(string Key, object Value)> Preset =>
    [
        ("devices", 2), ("policies", "utility,round-robin,unlimited"),
        ("radio.channel", "constant"), ("radio.blocks_per_slot", 1), ("radio.interval_s", 0.0005),
    ];

    public override Workload Prepare(RunContext context)
    {
        var random = context.Random.For("reading");
        double[] Values(int device) => Readings[device % 2];
        double Truth(int device, int round) => Values(device)[random.At(device, round).Next(Values(device).Length)];
        double Worth(double[] values) => context.Get(Measure) == "entropy"
            ? PortableMath.Log2(values.Length)
            : values.Average(value => value * value) - (values.Average() * values.Average());

        double[] means = [.. Enumerable.Range(0, context.Devices).Select(device => Values(device).Average())];
        return new(() => new Estimator(means, Truth), device => new Sensor(device, Worth(Values(device)), Truth))
        {
            DevicesKeepState = false,
        };
    }

    private sealed class Sensor(int device, double worth, Func<int, int, double> truth) : DeviceSide
    {
        public override IEnumerable<Offer> Offers(int round) => [new Offer(device, Item: 0, Bits: 64, worth)];

        public override byte[] Upload(in UploadRequest request) => BitConverter.GetBytes(request.Distort(truth(device, request.Round)));
    }

    /// <summary>It uses the truth only to score its guesses.</summary>
    private sealed class Estimator(double[] means, Func<int, int, double> truth) : OperatorSide
    {
        private readonly Dictionary<int, double> heard = [];

        public override bool Accept(in Delivery delivery) =>
            BitConverter.ToDouble(delivery.Payload.Span) is var reading
            && double.IsFinite(reading)
            && heard.TryAdd(delivery.Device, reading);

        public override RoundResult Conclude(int round)
        {
            var error = means.Select((mean, device) => heard.GetValueOrDefault(device, mean) - truth(device, round))
                .Sum(miss => miss * miss);
            heard.Clear();
            return new RoundResult(error);
        }
    }
}
