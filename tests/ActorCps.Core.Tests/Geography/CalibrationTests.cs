using ActorCps.Data;
using MathNet.Numerics.Statistics;
using Xunit.Abstractions;

namespace ActorCps.Core.Tests;

/// <summary>The large-scale calibration of TR 38.901, 7.8.1, against the mean of the companies' results in R1-165974.</summary>
public sealed class CalibrationTests(ITestOutputHelper output)
{
    private const string Figures = "calibration/3gpp-6ghz.csv";
    private const int Devices = 15_000;

    [DataTheory(Figures)]
    [InlineData("UMa")]
    [InlineData("UMi")]
    public void Coupling_gain_and_SIR_agree_with_3GPP_at_every_percentile(string scenario) => Check(scenario, seeds: 5);

    [LongTheory(Figures)]
    [InlineData("UMa")]
    [InlineData("UMi")]
    public void They_agree_on_200_seeds(string scenario) => Check(scenario, seeds: 200);

    private void Check(string scenario, int seeds)
    {
        var gaps = Enumerable.Range(1, seeds).SelectMany(seed => Gaps(scenario, seed)).ToArray();
        foreach (var at in gaps.GroupBy(gap => gap.Percentile))
        {
            output.WriteLine($"{scenario} {at.Key}%: gain {Show(at.Select(gap => gap.GainDb))}, SIR {Show(at.Select(gap => gap.SirDb))}");
        }

        Assert.Equal(seeds * 7, gaps.Length);
        Assert.All(gaps, gap => Assert.InRange(gap.GainDb, -1.5, 1.5));
        Assert.All(gaps, gap => Assert.InRange(gap.SirDb, -0.5, 0.5));
    }

    private static string Show(IEnumerable<double> gaps) => $"{gaps.Average():F2} dB, at most {gaps.Max(Math.Abs):F2}";

    private static List<(int Percentile, double GainDb, double SirDb)> Gaps(string scenario, int seed)
    {
        var given = SettingValues.Empty.With("network.sites", 19).With("radio.path_loss", scenario.ToLowerInvariant());
        var geography = Networks.Of(new RunContext(given, [("devices", Devices)], seed, new DataFiles()));
        var gainsDb = new double[Devices];
        var sirsDb = new double[Devices];
        for (var device = 0; device < Devices; device++)
        {
            var gains = geography.GainsOf(device);
            double serving = gains.Max();
            gainsDb[device] = 10 * Math.Log10(serving);
            sirsDb[device] = 10 * Math.Log10(serving / (gains.Sum(gain => (double)gain) - serving));
        }

        List<(int, double, double)> gaps = [];
        var table = Table.Parse(File.ReadAllBytes(RealData.PathOf(Figures)), Figures, "scenario");
        foreach (var row in table)
        {
            if (row.Text(table.Require("scenario")) == scenario)
            {
                var percentile = (int)row.Integer(table.Require("percentile"));
                gaps.Add((
                    percentile,
                    gainsDb.Percentile(percentile) - row.Number(table.Require("gain_mean")),
                    sirsDb.Percentile(percentile) - row.Number(table.Require("sir_mean"))));
            }
        }

        return gaps;
    }
}
