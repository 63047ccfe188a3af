using System.Globalization;
using System.Text;
using ActorCps.Data;

namespace ActorCps.Experiments.Tests;

public sealed class ScenarioFileTests
{
    [Theory]
    [InlineData("rouns = 5", 2, "Did you mean 'rounds'?")]
    [InlineData("[radio]\nintervall_s = 1", 3, "Did you mean 'radio.interval_s'?")]
    [InlineData("[radio]\nrounds = 1", 3, "Did you mean 'rounds'?")]
    [InlineData("rounds = 0", 2, "a whole number from 1 to 10,000,000, not 0")]
    [InlineData("rounds = \"5\"", 2, "a whole number")]
    [InlineData("devices = 5_000_001", 2, "5,000,000")]
    [InlineData("\n[radio]\ninterval_s = nan", 4, "above 0")]
    [InlineData("[radio]\ninterval_s = 0,5", 3, "decimal point")]
    [InlineData("seed = 1\nseed = 2", 3, "Keep only one")]
    [InlineData("policies = [\"hybird\"]", 2, "Did you mean 'hybrid'?")]
    [InlineData("policies = []", 2, "at least one")]
    [InlineData("policies = [\"hybrid:int4\"]", 2, "no encoding 'int4'")]
    [InlineData("format = 2", 2, "Update ActorCps")]
    [InlineData("[radio]\ntrace = \"x.csv\"", 3, "Set radio.channel = \"trace\"")]
    [InlineData("[faults]\nkind = \"loss\"", 2, "[[faults]]")]
    [InlineData("[[faults]]\nprobability = 1", 3, "no kind")]
    [InlineData("[[faults]]\nkind = \"los\"", 3, "Did you mean 'loss'?")]
    [InlineData("[[faults]]\nkind = \"loss\"\nprobability = 1.2", 4, "from 0 to 1")]
    [InlineData("[[faults]]\nkind = \"loss\"\ndevices = \"0-2\"", 4, "no device 2")]
    [InlineData("[[faults]]\nkind = \"loss\"\nrounds = \"9-3\"", 4, "ranges such as")]
    [InlineData("[[faults]]\nkind = \"loss\"\nrounds = 0", 4, "count from 1")]
    [InlineData("[[faults]]\nkind = \"outage\"\ndevices = 0", 4, "has no key 'devices'")]
    [InlineData("[[faults]]\nkind = \"churn\"\nprobability = 0.9\ndown_rounds = 2", 5, "Raise down_rounds")]
    public void A_mistake_is_named_with_its_line_and_its_mend(string lines, int line, string mend)
    {
        var error = Assert.Throws<InputException>(() => Check(ScenarioFile.Parse("application = \"two-sensors\"\n" + lines)));

        Assert.StartsWith($"scenario:{line}: ", error.Message);
        Assert.Contains(mend, error.Message);
    }

    [Theory]
    [InlineData("[", "]")]
    [InlineData("[", "")]
    [InlineData("{ a = ", " }")]
    public void Deep_nesting_is_named_with_its_line_and_in_the_users_terms(string open, string close)
    {
        var value = string.Concat(Enumerable.Repeat(open, 10_000).Append("1").Concat(Enumerable.Repeat(close, 10_000)));

        var error = Assert.Throws<InputException>(() => ScenarioFile.Parse($"application = 'admm'\n[radio]\npower_w = {value}\nrate = 1"));

        Assert.StartsWith("scenario:3: lists or tables are nested too deeply", error.Message);
    }

    [Fact]
    public void A_file_reads_the_same_however_it_was_saved_and_under_any_locale()
    {
        using var scratch = new Scratch();
        const string Text =
            "# Zürich\r\napplication = \"two-sensors\"\r\nfaults = [{ kind = \"loss\", probability = 0.25 }]\r\nradio.power_w = 1.5\r\n";
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };

        Assert.All([Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1], encoding => Assert.Equal(
            "application = \"two-sensors\"\n\n[radio]\npower_w = 1.5\n\n[[faults]]\nkind = \"loss\"\nprobability = 0.25\n",
            TomlWriter.Write(ScenarioFile.Load(scratch.Write("s.toml", [.. encoding.GetPreamble(), .. encoding.GetBytes(Text)])))));
    }

    [Fact]
    public void A_path_is_relative_to_the_scenario_file()
    {
        using var scratch = new Scratch();
        var trace = scratch.Write("study/away.csv", "device,round,available\n1,1,0\n");
        var path = scratch.Write("study/s.toml", "application = 'two-sensors'\n[[faults]]\nkind = 'availability'\ntrace = 'away.csv'");

        Assert.Equal(trace, Check(ScenarioFile.Load(path)).Resolved.Faults[0].Values["trace"]);
    }

    [Fact]
    public void Any_value_that_is_written_reads_back_the_same() => Seeded.Check(300, random =>
    {
        object Draw() => random.Next(4) switch
        {
            0 => random.NextInt64(long.MinValue, long.MaxValue),
            1 => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-300, 300)),
            2 => random.Next(2) == 0,
            _ => new string(random.GetItems<char>("a \"'\\\n\t#=[é\u0001", random.Next(8))),
        };
        var value = random.Next(3) == 0 ? new[] { Draw(), Draw() } : Draw();

        Assert.Equal(value, ScenarioFile.Parse(TomlWriter.Write(new Scenario("x").With("a.b", value))).Values["a.b"]);
    });

    [Fact]
    public void A_garbled_scenario_is_read_or_refused_and_never_crashes() => Seeded.Check(500, random =>
    {
        const string Valid =
            "application = \"two-sensors\"\nrounds = 5\ntargets = [1.5]\n[radio]\npower_w = 2\n"
            + "[[faults]]\nkind = \"loss\"\ndevices = \"0-1\"\n";
        var text = Valid.ToList();
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            text[random.Next(text.Count)] = random.GetItems<char>("[]{}\"'=.,-#\n 09e\\", 1)[0];
        }

        var error = Record.Exception(() => Check(ScenarioFile.Parse(string.Concat(text))));
        Assert.True(error is null or InputException, $"{string.Concat(text)}\n{error}");
    });

    [Fact]
    public void A_range_holds_just_what_it_names() => Seeded.Check(200, random =>
    {
        var ranges = Enumerable.Range(0, random.Next(1, 4)).Select(_ => (First: random.Next(30), Length: random.Next(1, 6))).ToList();

        var set = RangeSet.Parse(string.Join(" , ", ranges.Select(range => $"{range.First}-{range.First + range.Length - 1}")), 0)!;

        Assert.Equal(
            ranges.SelectMany(range => Enumerable.Range(range.First, range.Length)).Distinct().Order(),
            Enumerable.Range(0, 40).Where(set.Contains));
    });

    private static ExperimentPlan Check(Scenario scenario) => new(scenario, new RunOptions());
}
