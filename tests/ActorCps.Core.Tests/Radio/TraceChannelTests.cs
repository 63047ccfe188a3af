using System.Globalization;
using ActorCps.Data;

namespace ActorCps.Core.Tests;

public sealed class TraceChannelTests : IDisposable
{
    private const string NoSnr = "time_s,snr\n0,-\n1,-\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("time_s,snr\n0,1\n1,2\n2,3\n", new[] { 1, 2, 3, 1, 2 })]
    [InlineData("simulation_s,snr\n0,1\n2,2\n4,3\n", new[] { 1, 1, 2, 2, 3, 3 })]
    [InlineData("time_s,snr\n0,0\n0,10\n1,7\n", new[] { 5, 7, 5 })]
    [InlineData("time_s,snr\n0,1\n1,2\n2,-\n3,3\n4,4\n", new[] { 1, 2, 2, 3, 4, 1 })]
    [InlineData("time_s,snr\n0,1\n1,2\n2,3\n600,4\n", new[] { 1, 2, 3, 3, 3, 3, 3, 4, 1 })]
    [InlineData("time_s,snr\n4,3\n2,2\n0,1\n", new[] { 1, 1, 2, 2, 3, 3, 1 })]
    [InlineData("Timestamp,CQI,SNR\n2019.12.16_23.59.59,3,-4\n2019.12.17_00.00.00,-,6\n", new[] { -4, 6, -4 })]
    [InlineData("Drive test\r\nTime (s);SINR (dB)\r\n\r\n0;-3,0\r\n1;8,0\r\n", new[] { -3, 8 })]
    [InlineData("zeit,snr\n0,1\n2,2\n4,3\n", new[] { 1, 1, 2, 2, 3 })]
    [InlineData("Timestamp,dl_snr,ul_sinr\n1621000000000,9,1\n1621000002000,9,2\n", new[] { 1, 1, 2, 2, 1 })]
    [InlineData("# t_ms sinrLinear\n0 10\n1000 100\n", new[] { 10, 20, 10 })]
    [InlineData("time,snr\n0,1000\n1,10000\n", new[] { 30, 40, 30 })]
    [InlineData("Time,dir,SINR(dB)\n0,DL,9\n0,UL,1\n1,DL,9\n1,UL,2\n", new[] { 1, 2, 1 })]
    [InlineData("time_s,snr\n0,7\n1,2147483647\n2,8\n", new[] { 7, 7, 8 })]
    [InlineData("time_s,snr\n7,9\n", new[] { 9, 9 })]
    public void Repeats_are_averaged_gaps_are_held_and_the_log_loops(string log, int[] decibels) =>
        Assert.Equal(decibels.Select(value => (double)value), Replay(scratch.Write("log.txt", log), decibels.Length));

    [Fact]
    public void Time_passes_by_the_length_of_a_round_unless_the_log_has_no_times()
    {
        Assert.Equal([1, 1, 2, 2, 1], Replay(scratch.Write("timed.csv", "time_s,snr\n0,1\n1,2\n"), 5, interval: 0.5));
        Assert.Equal([1, 2, 1], Replay(scratch.Write("bare.csv", "snr\n1\n2\n"), 3, interval: 0.5));
    }

    [Fact]
    public void Any_evenly_timed_log_replays_as_written_in_any_order_of_rows() => Seeded.Check(100, random =>
    {
        var (spacing, delimiter) = (random.Next(1, 30) / 10.0, ",;\t"[random.Next(3)]);
        double[] values = [.. Enumerable.Range(0, random.Next(2, 60)).Select(_ => random.Next(-300, 400) / 10.0)];
        string[] rows = [.. values.Select((value, i) =>
            string.Create(CultureInfo.InvariantCulture, $"{value}{delimiter}{50 + (i * spacing):0.0}"))];
        random.Shuffle(rows);
        var path = scratch.Write("log.csv", $"SNR{delimiter}seconds\n{string.Join('\n', rows)}");
        Assert.Equal([.. values, .. values], Replay(path, 2 * values.Length, interval: spacing));
    });

    [Fact]
    public void A_damaged_log_is_refused_or_gives_sound_gains() => Seeded.Check(400, random =>
    {
        var letters = "Timestamp,SNR\n2019.12.16_11.49.59,1.0\n2019.12.16_11.50.00,-\n2019.12.16_11.50.03,-12\n".ToCharArray();
        for (var left = random.Next(1, 5); left > 0; left--)
        {
            letters[random.Next(letters.Length)] = "09-.,;\n\"e_ "[random.Next(11)];
        }

        var failure = Record.Exception(() =>
            Assert.All(Replay(scratch.Write("log.csv", new string(letters)), 9), db => Assert.InRange(db, -100, 100)));
        Assert.True(failure is null or InputException, failure?.ToString());
    });

    [Fact]
    public void Devices_start_anywhere_in_their_log()
    {
        var path = scratch.Write("ramp.csv", "snr\n" + string.Join('\n', Enumerable.Range(0, 1000).Select(i => $"{i}e-1")));
        var gain = Radios.Of(new TraceChannel(), ("radio.trace", path)).Gain;
        Fit.Follows(Radios.Fleet(device => 10 * Math.Log10(gain(device, 1))), db => db / 100);
    }

    [Fact]
    public void A_folder_deals_out_its_logs_by_name_and_records_those_without_an_snr()
    {
        foreach (var (name, text) in new[] { ("c.csv", "snr\n3"), ("b.csv", NoSnr), ("a.csv", "snr\n1"), ("README.md", "Logs") })
        {
            scratch.Write(name, text);
        }

        var context = Radios.Context(("radio.trace", scratch.Root));
        new TraceChannel().Prepare(context);

        Assert.Equal([1, 3, 1], Enumerable.Range(0, 3).Select(device => Replay(scratch.Root, 1, device)[0]));
        Assert.Equal(new[] { "b.csv" }, context.Values["radio.trace_skip"]);
        Assert.StartsWith(scratch["b.csv"], Refusal(("radio.trace", scratch.Root), ("radio.trace_skip", "a.csv")));
    }

    [Theory]
    [InlineData(NoSnr, "log.csv: no row has an SNR")]
    [InlineData("time_s,cqi\n0,7\n", "log.csv:1: there is no column 'snr'")]
    [InlineData("time_s,dl_snr,snr_avg\n0,7,8\n", "the SNR could be in dl_snr, snr_avg")]
    [InlineData("time,snr\n2021-05-14 10:00,7\nnoon,8\n2021-05-14 10:01,7\n", "log.csv:3: time 'noon' is not a date")]
    [InlineData("time_s,snr\n0,7\n1,999\n", "log.csv:3: snr '999' must be in dB")]
    public void An_unusable_log_is_refused_by_name(string log, string message)
    {
        Assert.Contains(message, Refusal(("radio.trace", scratch.Write("log.csv", log))));
        Assert.Contains(message, Refusal(("radio.trace", scratch.Root)));
    }

    [Theory]
    [InlineData("time_s,ue,snr\n0,9,1\n0,4,5\n1,9,2\n1,4,6\n")]
    [InlineData("time_s,Gerät,snr\n0,x,5\n1,x,6\n0,y,1\n1,y,2\n")]
    [InlineData("time_s,eui,snr\n0,x,5\n0.013,y,1\n1,x,6\n1.013,y,2\n2,x,6\n2.013,y,2\n")]
    [InlineData("run_num,snr\n1,5\n1,6\n2,1\n2,2\n")]
    public void Each_device_of_a_log_has_a_trace_of_its_own(string log)
    {
        var path = scratch.Write("log.csv", log);
        Assert.Equal([[5, 6], [1, 2], [5, 6]], Enumerable.Range(0, 3).Select(device => Replay(path, 2, device)));
    }

    [Fact]
    public void Keys_name_the_columns_and_their_units()
    {
        var gain = Radios.Of(
            new TraceChannel(),
            ("radio.trace", scratch.Write("log.csv", "q,who,k\n2,a,0\n3,a,1000\n5,b,5000\n7,b,6000\n")),
            ("radio.trace_start", "first"), ("radio.trace_column", "q"), ("radio.trace_unit", "linear"),
            ("radio.trace_device_column", "who"), ("radio.trace_time_column", "k"), ("radio.trace_time_unit", "ms")).Gain;
        Assert.Equal([2, 3, 5, 7], new[] { gain(0, 1), gain(0, 2), gain(1, 1), gain(1, 2) }.Select(ratio => Math.Round(ratio, 9)));
    }

    [Fact]
    public void Subfolders_are_read_if_the_folder_has_no_logs_of_its_own_or_if_they_are_asked_for()
    {
        scratch.Write("static/b.csv", "snr\n2");
        scratch.Write("driving/day 1/a.csv", "snr\n1");
        Assert.Equal([1, 2], Enumerable.Range(0, 2).Select(device => Replay(scratch.Root, 1, device)[0]));

        scratch.Write("own.csv", "snr\n3");
        var context = Radios.Context(("radio.trace", scratch.Root));
        Assert.Equal(3, 10 * Math.Log10(new TraceChannel().Prepare(context)(1, 1)), 1e-9);
        Assert.Contains("hold 2 tables that the trace leaves out", context.Warnings.Single());

        var all = Radios.Of(new TraceChannel(), ("radio.trace", scratch.Root), ("radio.trace_subfolders", true));
        Assert.Equal(1, 10 * Math.Log10(all.Gain(1, 1)), 1e-9);
    }

    [Fact]
    public void A_trace_needs_a_log_and_no_path_loss()
    {
        Assert.Contains("Set radio.trace", Refusal());
        Assert.Contains(scratch["missing"], Refusal(("radio.trace", scratch["missing"])));
        Assert.Contains("already includes path loss", Refusal(("radio.path_loss", "uma")));
    }

    [DataFact("channel-traces")]
    public void The_public_5G_logs_replay_but_for_the_one_without_an_snr()
    {
        const string Empty = "B_2019.12.16_11.49.59.csv";
        var context = Radios.Context(("radio.trace", RealData.PathOf("channel-traces")));
        var gain = new TraceChannel().Prepare(context);

        // The nine logs' plain means over their rows average 5.2 dB.
        Assert.Equal(5.2, Radios.Fleet(device => 10 * Math.Log10(gain(device, 1))).Average(), 0.3);
        Assert.Equal(new[] { Empty }, context.Values["radio.trace_skip"]);
        Assert.Contains($"{Empty}: no row has an SNR", Refusal(("radio.trace", RealData.PathOf($"channel-traces/{Empty}"))));
    }

    private static string Refusal(params (string, object)[] settings) =>
        Assert.Throws<InputException>(() => Radios.Of(new TraceChannel(), settings)).Message;

    private static double[] Replay(string path, int rounds, int device = 0, double interval = 1)
    {
        var gain = Radios.Of(
            new TraceChannel(), ("radio.trace", path), ("radio.trace_start", "first"), ("radio.interval_s", interval)).Gain;
        return [.. Enumerable.Range(1, rounds).Select(round => Math.Round(10 * Math.Log10(gain(device, round)), 6))];
    }
}
