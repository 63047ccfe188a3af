using System.Globalization;
using System.Text;
using ActorCps.Data;
using BenchmarkDotNet.Attributes;

namespace ActorCps.Benchmarks;

/// <summary>Reading a meter file of 1,000 half hours, from its bytes to its fleet, at two sizes.</summary>
public class MeterBenchmarks
{
    private const int Times = 1000;

    private static readonly DateTime Start = new(2021, 5, 1);

    private TableFile million = null!;
    private TableFile tenMillion = null!;

    [Params("by meter", "by time", "a column a meter")]
    public string Layout { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        million = Write(meters: 1_000);
        tenMillion = Write(meters: 10_000);
    }

    [Benchmark(Baseline = true)]
    public int AMillionReadings() => MeterFiles.Parse(million, new()).Length;

    [Benchmark]
    public int TenMillionReadings() => MeterFiles.Parse(tenMillion, new()).Length;

    private TableFile Write(int meters)
    {
        var random = new RandomSource(1).At(0, 0);
        string[] names = [.. Enumerable.Range(0, meters).Select(meter => $"MAC{meter:000000}")];
        string[] stamps = [.. Enumerable.Range(0, Times).Select(time => $"{Start.AddMinutes(30 * time):s}")];
        string Reading() => random.Uniform(0, 2).ToString("0.000", CultureInfo.InvariantCulture);

        var lines = Layout switch
        {
            "by meter" => from name in names from stamp in stamps select $"{name},Std,{stamp},{Reading()}",
            "by time" => from stamp in stamps from name in names select $"{name},Std,{stamp},{Reading()}",
            _ => stamps.Select(stamp => $"{stamp},{string.Join(',', names.Select(_ => Reading()))}"),
        };
        using var bytes = new MemoryStream();
        foreach (var line in lines.Prepend(Layout == "a column a meter" ? "time," + string.Join(',', names) : "LCLid,tariff,time,kWh"))
        {
            bytes.Write(Encoding.UTF8.GetBytes(line + "\n"));
        }

        return new(bytes.ToArray(), "meters.csv");
    }
}
