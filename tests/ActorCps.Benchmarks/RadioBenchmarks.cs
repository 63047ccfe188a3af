using ActorCps.Data;
using BenchmarkDotNet.Attributes;

namespace ActorCps.Benchmarks;

/// <summary>The gain and rate of one device in one round.</summary>
public class RadioBenchmarks
{
    private const int Devices = 15_000;

    private Radio radio = null!;
    private int round;

    [Params("paper", "correlated", "uma", "uma-moving", "uma-cqi")]
    public string Cell { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        (string, object)[] settings =
        [
            ("devices", Devices),
            ("radio.correlation", Cell == "correlated" ? 0.9 : 0),
            ("radio.path_loss", Cell.StartsWith("uma", StringComparison.Ordinal) ? "uma" : "none"),
            ("radio.speed_mps", Cell == "uma-moving" ? 10 : 0),
            ("radio.rate", Cell == "uma-cqi" ? "cqi" : "shannon"),
        ];
        radio = RadioSetup.Create(new RunContext(SettingValues.Empty, settings, seed: 1, new DataFiles()), new RayleighChannel());
    }

    [Benchmark(OperationsPerInvoke = Devices)]
    public double BitsPerBlock()
    {
        round = (round % 1000) + 1;
        var bits = 0.0;
        for (var device = 0; device < Devices; device++)
        {
            bits += radio.BitsPerBlock(radio.Gain(device, round));
        }

        return bits;
    }
}
