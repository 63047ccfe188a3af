using System.Text.Json;
using ActorCps.Data;

namespace ActorCps.Experiments.Tests;

public sealed class RunReportTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_run_leaves_the_report_that_its_folder_alone_gives()
    {
        await RunAsync(new Scenario("gauge").With("seeds", 2).WithFault(new Fault("loss").With("probability", 0.5)));
        var written = File.ReadAllText(scratch["report.html"]);
        File.Delete(scratch["report.html"]);

        Assert.Equal(written, File.ReadAllText(RunReport.Write(scratch.Root)));
    }

    [Fact]
    public async Task A_curve_is_the_mean_over_seeds_with_its_interval()
    {
        var summary = await RunAsync(new Scenario("gauge").With("seeds", 4).With("gauge.spread", 100).With("policies", "hybrid"));
        double[] draws = [.. summary.Runs.Select(run => run.GoalFinal!.Value - 4)];
        var expected = 3.18245 * Math.Sqrt(draws.Sum(draw => Math.Pow(draw - draws.Average(), 2)) / 3 / 4);

        var curve = Data().GetProperty("series")[0].GetProperty("curves")[0];

        Assert.True(expected > 1);
        Assert.Equal(Enumerable.Range(1, 4).Select(round => draws.Average() + round), curve.GetProperty("mean").Deserialize<double[]>()!);
        Assert.Equal(
            [expected, expected, expected, expected],
            curve.GetProperty("half").Deserialize<double[]>()!,
            (a, b) => Math.Abs(a - b) < 0.001);
    }

    [Fact]
    public async Task Past_500_rounds_a_point_is_the_mean_of_several()
    {
        await RunAsync(new Scenario("gauge").With("rounds", 1001).With("policies", "hybrid"));

        // Rounds 1 to 3, 4 to 6 and so on; the last point has only rounds 1,000 and 1,001.
        var means = Data().GetProperty("series")[0].GetProperty("curves")[0].GetProperty("mean").Deserialize<double[]>()!;
        Assert.Equal([.. Enumerable.Range(0, 333).Select(bin => 2.0 + (3 * bin)), 1000.5], means);
    }

    [Fact]
    public async Task The_page_stays_under_5_MB_with_every_limit_reached()
    {
        await RunAsync(new Scenario("gauge"));
        string[] policies = [.. Enumerable.Range(0, 20).Select(i => $"policy-{i}")];
        var random = new Random(1);
        string Numbers(int count) =>
            string.Join(',', Enumerable.Range(0, count).Select(_ => FormattableString.Invariant($"{-1e-20 * random.NextDouble()}")));
        void Table(string name, string header, int seeds, int rows, Func<int, string> row) => File.WriteAllLines(scratch[name], [
            "policy,seed,round," + header,
            .. from seed in Enumerable.Range(1, seeds)
               from policy in policies
               from i in Enumerable.Range(1, rows)
               select $"{policy},{seed},{row(i)}"]);
        const string Columns = "goal,delivered,utility,fairness,age,blocks_used,energy_j,faults,a,b,c,d,e,f,g,h,i";
        Table("rounds.csv", Columns, 2, 500, round => $"{round},{Numbers(17)}");
        Table("grant-map.csv", "counts", 1, 500, round => $"{round},{string.Join(' ', Enumerable.Repeat("100000", 50))}");
        Table("offer-sample.csv", "gain,utility,granted,outcome", 1, 1500, _ => $"5,{Numbers(2)},1,delivered");
        var runs = from seed in Enumerable.Range(1, 1000)
                   from policy in policies
                   select new RunSummary
                   {
                       Policy = policy,
                       Seed = seed,
                       Rounds = 500,
                       Fingerprint = new('f', 32),
                       GoalMean = random.NextDouble(),
                   };

        var path = RunReport.Write(scratch.Root, Experiment.ReadSummary(scratch.Root) with { Runs = [.. runs], Complete = false });

        Assert.InRange(new FileInfo(path).Length, 3_000_000, 5_000_000);
    }

    [Fact]
    public async Task A_last_row_that_is_still_being_written_is_passed_over()
    {
        await RunAsync(new Scenario("gauge"));
        var whole = Data().ToString();

        File.AppendAllText(scratch["rounds.csv"], "hybrid,2,1,7");

        Assert.Equal(whole, Data().ToString());
    }

    [Theory]
    [InlineData("rounds.csv", "channel,1,2,2,", "channel,1,2,two,", "rounds.csv:3: goal is 'two'")]
    [InlineData("rounds.csv", "channel,1,2,2,", "channel,1,2,", "rounds.csv:3: the row has")]
    [InlineData("rounds.csv", "channel,1,2,", "channel,1,0,", "rounds.csv:3: '0' is not the number of a round")]
    [InlineData("rounds.csv", "channel,1,2,", "channel,1,3,", "rounds.csv:3: the rows are out of order")]
    [InlineData("summary.json", "\"hybrid\"", "\"channel\"", "summary.json is damaged")]
    [InlineData("summary.json", "\"hybrid\"", "null", "summary.json is damaged")]
    public async Task A_damaged_file_is_named_and_the_old_report_kept(string file, string sound, string damaged, string message)
    {
        await RunAsync(new Scenario("gauge"));
        var report = File.ReadAllText(scratch["report.html"]);
        File.WriteAllText(scratch[file], File.ReadAllText(scratch[file]).Replace(sound, damaged, StringComparison.Ordinal));

        Assert.Contains(message, Assert.Throws<InputException>(() => RunReport.Write(scratch.Root)).Message);
        Assert.Equal(report, File.ReadAllText(scratch["report.html"]));
    }

    [Theory]
    [InlineData(",", "\r", "utf-8")]
    [InlineData(";", "\r\n", "utf-8")]
    [InlineData("\t", "\r\n", "utf-16")]
    public async Task A_table_that_a_spreadsheet_saved_again_gives_the_same_report(string delimiter, string lineEnd, string encoding)
    {
        await RunAsync(new Scenario("two-sensors").With("rounds", 400));
        var report = Data().GetRawText();
        var text = File.ReadAllText(scratch["rounds.csv"]).Replace(",", delimiter).Replace("\n", lineEnd);
        text = delimiter == ";" ? text.Replace('.', ',') : text;
        File.WriteAllText(scratch["rounds.csv"], text, System.Text.Encoding.GetEncoding(encoding));

        Assert.Equal(report, Data().GetRawText());
    }

    [Fact]
    public void Any_text_that_a_run_writes_reads_back_the_same() => Seeded.Check(40, random =>
    {
        string Text() => new(random.GetItems("ab=+-@ ,;\"\né1".AsSpan(), random.Next(random.Next(10) == 0 ? 20_000 : 6)));
        string[][] rows = [.. Enumerable.Range(0, random.Next(1, 30)).Select(_ => new[] { Text(), Text(), Text() })];
        scratch.Write(
            "rows.csv",
            "policy,seed,round,n\n" + string.Concat(rows.Select(row => string.Join(',', row.Select(CsvText.Escape)) + ",1\n")));

        using var reader = new ResultRows(scratch.Root, "rows.csv");
        foreach (var row in rows)
        {
            Assert.True(reader.Read());
            Assert.Equal(row, new[] { reader.Text(0), reader.Text(1), reader.Text(2) });
        }

        Assert.False(reader.Read());
    });

    private Task<ExperimentSummary> RunAsync(Scenario scenario) =>
        Experiment.RunAsync(scenario, new RunOptions { Folder = scratch.Root, Applications = [new Gauge()] });

    private JsonElement Data()
    {
        using var bytes = new MemoryStream();
        Page.WriteData(bytes, json => RunReport.WriteData(json, scratch.Root));
        return JsonSerializer.Deserialize<JsonElement>(bytes.ToArray());
    }
}
