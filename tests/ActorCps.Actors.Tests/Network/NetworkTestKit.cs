using ActorCps.TestKit;

namespace ActorCps.Actors.Tests;

/// <summary>Networks in free space without fading, whose figures can be worked out by hand.</summary>
public abstract class NetworkTestKit : CellTestKit
{
    private readonly Scratch scratch = new();

    protected NetworkTestKit()
    {
        Register(new Counting(UtilityFlow.Expected));
        Register(new Flood());
    }

    protected static double Decibels(double ratio) => 10 * Math.Log10(ratio);

    protected static double Friis(double metres, double gigahertz = 3.5) =>
        Math.Pow(299_792_458 / (4 * Math.PI * metres * gigahertz * 1e9), 2);

    protected static OfferRecord OfferOf(RoundReport round, int device) => round.Offers.First(record => record.Offer.Device == device);

    /// <summary>The tables have a row for each text.</summary>
    protected Scenario Places(string application, string[] sites, string[] devices, string deviceColumns = "x_m,y_m")
    {
        var name = Guid.NewGuid().ToString("N");
        scratch.Write($"{name}-sites.csv", string.Join('\n', ["x_m,y_m", .. sites]));
        scratch.Write($"{name}-devices.csv", string.Join('\n', [deviceColumns, .. devices]));
        return new Scenario(application).With("radio.path_loss", "free-space").With("radio.channel", "constant")
            .With("network.sites_path", scratch[$"{name}-sites.csv"]).With("network.devices_path", scratch[$"{name}-devices.csv"]);
    }

    protected override void AfterAll()
    {
        scratch.Dispose();
        base.AfterAll();
    }

    /// <summary>Every device offers 25 items of one bit, each of which takes one block. An item is worth its device's entry.</summary>
    private sealed class Flood() : Application("flood", "", new Goal("uploads", "", LowerIsBetter: false))
    {
        private static readonly Setting<double[]> Worths = Setting.Numbers("flood.worths", [1, 1], "");
        private static readonly Setting<int> Bits = Setting.Integer("flood.bits", 1, "");

        public override IReadOnlyList<Setting> Settings => [Worths, Bits];

        public override IReadOnlyList<(string Key, object Value)> Preset => [("radio.blocks_per_slot", 25), ("radio.interval_s", 0.0005)];

        public override Workload Prepare(RunContext context) =>
            new(() => new Sink(), device => new Source(device, context.Get(Worths)[device], context.Get(Bits)))
            {
                DevicesKeepState = false,
            };

        private sealed class Source(int device, double worth, int bits) : DeviceSide
        {
            public override IEnumerable<Offer> Offers(int round) =>
                Enumerable.Range(0, 25).Select(item => new Offer(device, item, bits, worth));

            public override byte[] Upload(in UploadRequest request) => [];
        }

        private sealed class Sink : OperatorSide
        {
            public override bool Accept(in Delivery delivery) => true;

            public override RoundResult Conclude(int round) => new(0);
        }
    }
}
