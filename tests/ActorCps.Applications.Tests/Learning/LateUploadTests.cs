using ActorCps.TestKit;
using static ActorCps.Applications.Tests.LearningKit;

namespace ActorCps.Applications.Tests;

/// <summary>Rounds last 100 s, so a delay of 350 s is three rounds late.</summary>
public sealed class LateUploadTests : CellTestKit
{
    private static readonly Scenario Alone = MiniatureOf(Averaging, ("devices", 1), ("rounds", 5), ("radio.channel", "constant"));
    private static readonly Fault SlowAtFirst = new Fault("straggler").With("delay_s", 350).With("rounds", 1);

    [Theory]
    [InlineData("discard", "expected", "norm", "UploadLate Delivered Delivered Delivered Delivered")]
    [InlineData("discard", "reported", "norm", "ReportLate Delivered Delivered Delivered Delivered")]
    [InlineData("discard", "reported", "loss", "UploadLate Delivered Delivered Delivered Delivered")]
    [InlineData("accept", "expected", "norm", "DeviceBusy - - Delivered Delivered")]
    [InlineData("accept", "reported", "norm", "- - - Delivered Delivered")]
    [InlineData("accept", "reported", "loss", "DeviceBusy - - Delivered Delivered")]
    public void A_straggler_is_heard_when_it_is_ready_and_granted(string late, string flow, string report, string outcomes)
    {
        var scenario = Alone.With([("training.late", late), ("training.utilities", flow), ("training.report", report)]);

        var rounds = StartCell(scenario.WithFault(SlowAtFirst), "hybrid").RunToEnd();

        Assert.Equal(outcomes, OutcomesOf(rounds));
        Assert.Equal([0, 0, 0, late == "accept" ? 1 : 0, 0], rounds.Select(round => round.Measure("late_uploads")));
    }

    [Fact]
    public void A_change_that_is_three_rounds_old_is_the_same_change_at_half_its_size()
    {
        var onTime = StartCell(Alone, "hybrid").Step();
        var late = StartCell(Alone.WithFault(SlowAtFirst), "hybrid").RunToEnd()[3];

        Assert.Equal(onTime.Measure("gradient_norm") / 2, late.Measure("gradient_norm"), 1e-9);
    }

    [Fact]
    public void A_change_that_is_too_old_is_dropped_and_the_device_starts_afresh()
    {
        var rounds = StartCell(Alone.With("training.max_age", 1).WithFault(SlowAtFirst), "hybrid").RunToEnd();

        Assert.Equal("DeviceBusy - Delivered Delivered Delivered", OutcomesOf(rounds));
        Assert.All(rounds, round => Assert.Equal(0, round.Measure("late_uploads")));
    }

    [Fact]
    public void What_is_under_way_is_saved()
    {
        var workload = Averaging.Prepare(Context(Averaging));
        var weights = workload.CreateOperator().Broadcast(1);
        var (device, restored) = (workload.CreateDevice(0), workload.CreateDevice(0));
        device.Straggle(1, readyRound: 3);
        device.Hear(1, weights);
        Assert.Equal(3, device.ReadyRound(1));

        BinaryState.Restore(BinaryState.Capture(device.Save), restored.Load);
        restored.Hear(2, new byte[weights.Length]);

        Assert.Equal(3, restored.ReadyRound(2));
        Assert.Equal(device.Upload(new(3, 0)), restored.Upload(new(3, 0)));
    }

    [Theory]
    [InlineData("discard", "UploadLate UploadLate UploadLate UploadLate UploadLate")]
    [InlineData("accept", "DeviceBusy - Delivered DeviceBusy -")]
    public void A_device_takes_its_samples_over_its_speed(string late, string outcomes)
    {
        using var scratch = new Scratch();
        var table = scratch.Write("speeds.csv", "device;samples_per_s\n0;1,6\n");

        // Its 400 samples take 250 s.
        Assert.Equal(outcomes, OutcomesOf(StartCell(Alone.With([("training.late", late), ("compute.path", table)]), "hybrid").RunToEnd()));
    }

    /// <summary>Chance would give the three dead devices of eight as large a share of the grants.</summary>
    [Theory]
    [InlineData("adaptive:float32")]
    [InlineData("power-of-choice")]
    [InlineData("oort")]
    [InlineData("hybrid")]
    public void A_policy_does_not_keep_granting_devices_that_never_answer(string policy)
    {
        var scenario = MiniatureOf(Averaging, ("rounds", 60)).WithFault(new Fault("crash").With("devices", "0-2"));

        var rounds = StartCell(scenario, policy).RunToEnd();

        Assert.InRange(rounds.Sum(round => round.Delivered) / (double)rounds.Sum(round => round.Granted), 5.0 / 8, 1);
    }

    [Theory]
    [InlineData("compute.samples_per_s", 0.001, "8 of 8 devices need more than 2,100 s")]
    [InlineData("training.proximal", 25, "overshoot")]
    public void A_setting_under_which_training_cannot_work_is_warned_of(string key, double value, string warning)
    {
        var context = Context(Averaging, (key, value));

        Averaging.Prepare(context);

        Assert.Contains(context.Warnings, given => given.Contains(warning, StringComparison.Ordinal));
    }

    [Fact]
    public void Speeds_follow_their_log_normal_law()
    {
        const int Devices = 10_000;
        var context = Context(Averaging, ("devices", Devices), ("compute.samples_per_s", 20), ("compute.spread", 0.7));
        double[] logs = [.. ComputeSpeeds.Of(context)!.Select(speed => Math.Log(speed / 20))];

        Assert.Equal(0, logs.Average(), 4 * 0.7 / Math.Sqrt(Devices));
        Assert.Equal(0.7, Math.Sqrt(logs.Average(log => log * log)), 4 * 0.7 / Math.Sqrt(2 * Devices));
    }

    [Theory]
    [InlineData("device,samples_per_s\n1,5\n", "no row for device 0")]
    [InlineData("device,samples_per_s\n0,0\n", "above 0")]
    [InlineData("device,samples_per_s\n0,5\n0,6\n", "has a row already")]
    [InlineData("device,flops\n0,5\n", "samples_per_s")]
    public void A_table_of_speeds_that_cannot_be_used_is_refused(string text, string complaint)
    {
        using var scratch = new Scratch();
        var context = Context(Averaging, ("devices", 1), ("compute.path", scratch.Write("speeds.csv", text)));

        Assert.Contains(complaint, Assert.Throws<InputException>(() => ComputeSpeeds.Of(context)).Message, StringComparison.Ordinal);
    }

    private static string OutcomesOf(IEnumerable<RoundReport> rounds) =>
        string.Join(' ', rounds.Select(round => round.Offers is [var only] ? $"{only.Outcome}" : "-"));
}
