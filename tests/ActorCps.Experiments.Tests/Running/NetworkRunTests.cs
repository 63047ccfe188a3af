using System.Globalization;
using ActorCps.Actors;
using ActorCps.Data;

namespace ActorCps.Experiments.Tests;

public sealed class NetworkRunTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> Applications => ChaosTests.Applications;

    public void Dispose() => scratch.Dispose();

    /// <summary>An application's miniature in three cells, whose devices are so fast that they change cells all the time.</summary>
    public static Scenario Small(string application)
    {
        var miniature = ChaosSearch.Miniature(new Scenario(application), RunOptions.BuiltInCatalog);
        var roundS = RunOptions.BuiltInCatalog.WithPreset(miniature).Get(RadioKeys.Interval);
        return miniature.With("network.sites", 1).With("network.site_distance_m", 80).With("network.indoor_share", 0)
            .With("radio.path_loss", "umi").With("radio.channel", "rician").With("radio.rate", "mcs").With("radio.repetitions", 4)
            .With("network.p0_dbm", -85).With("radio.speed_mps", Math.Min(200, 5 / roundS))
            .With("network.handover_after_s", 2 * roundS).With("network.handover_gap_s", 1.5 * roundS);
    }

    [Theory]
    [MemberData(nameof(Applications))]
    public async Task Every_policy_serves_every_application(string application)
    {
        var policies = RunOptions.BuiltInCatalog.Policies.Select(policy => policy.Name).ToArray();

        var summary = await Experiment.RunAsync(Small(application).With("policies", policies).With("rounds", 6));

        Assert.All(summary.Runs, run => Assert.True(run is { DeliveredMean: > 0, Radio.Uploads: > 0 }, run.Policy));
    }

    [Theory]
    [InlineData("demand-response")]
    [InlineData("fedavg")]
    [InlineData("admm")]
    public async Task A_few_random_schedules_break_no_invariant(string application) => Assert.Null(await SearchAsync(application, 8));

    [LongTheory]
    [MemberData(nameof(Applications))]
    public async Task Two_hundred_random_schedules_break_no_invariant(string application) =>
        Assert.Null(await SearchAsync(application, 200));

    [Theory]
    [InlineData(0, 1, 0, "disjoint blocks")]
    [InlineData(1, 1, 0, null)]
    [InlineData(1, 1, 2, "budget")]
    [InlineData(1, 0, 0, "one cell a device")]
    public void The_checker_sees_each_cell_apart(int secondCell, int secondDevice, int retransmitted, string? invariant)
    {
        OfferRecord Granted(int device, int item, int cell) =>
            new(new(device, item, 0, 1, 1, 1, Blocks: 2), Outcome.BlockError, 0) { Cell = cell };
        var report = new RoundReport
        {
            Offers = [Granted(0, 0, 0), Granted(secondDevice, 1, secondCell)],
            Cells = [new() { BlocksBudget = 30 }, new() { BlocksBudget = 3, RetransmissionBlocks = retransmitted }],
            Uplink = new() { Offered = 2, Granted = 2, BlocksUsed = 4 + retransmitted, Budget = 33 },
        };

        Assert.Equal(invariant, RoundInvariants.Check(report, ignoresBudget: false)?.Invariant);
    }

    [Fact]
    public async Task Devices_out_of_coverage_are_warned_of()
    {
        var scenario = Small("demand-response").With("rounds", 3).With("network.sites", 7).With("network.site_distance_m", 5000);

        Assert.Contains((await Experiment.RunAsync(scenario)).Warnings, text => text.Contains("no signal") && text.Contains("repetitions"));
    }

    [Fact]
    public async Task An_interrupted_run_resumes_to_the_same_files()
    {
        var scenario = Small("demand-response").With("policies", "adaptive").With("rounds", 40).With("radio.interval_s", 0.02)
            .With("devices", 600);
        var whole = await Experiment.RunAsync(scenario, new() { Folder = scratch["whole"], Trace = true });
        await Interrupted.RunAsync(scenario, new() { Folder = scratch["cut"], Trace = true }, "adaptive", round: 25);

        await Experiment.ResumeAsync(scratch["cut"]);

        Assert.True(whole.Runs[0].Radio!.Handovers > 0);
        Assert.All(
            ["rounds.csv", "offers.csv", "cell-totals.csv", "sinr-counts.csv", "devices.csv"],
            name => Assert.Equal(File.ReadAllText(scratch[$"whole/{name}"]), File.ReadAllText(scratch[$"cut/{name}"])));
    }

    [Fact]
    public async Task The_table_of_devices_has_the_gain_and_the_sir_of_free_space()
    {
        scratch.Write("sites.csv", "x_m,y_m\n0,0\n1000,0");
        scratch.Write("places.csv", "x_m,y_m\n900,0\n-1000,0");
        var scenario = new Scenario("demand-response").With("rounds", 1).With("radio.path_loss", "free-space")
            .With("network.sites_path", scratch["sites.csv"]).With("network.devices_path", scratch["places.csv"]);

        await Experiment.RunAsync(scenario, new() { Folder = scratch["out"] });

        var rows = File.ReadAllLines(scratch["out/devices.csv"]);
        var first = Array.ConvertAll(rows[1].Split(','), text => double.Parse(text, CultureInfo.InvariantCulture));
        Assert.Equal("device,x_m,y_m,cell,coupling_gain_db,sir_db", rows[0]);
        Assert.Equal([0, 900, 0, 1], first[..4]);
        Assert.Equal(-20 * Math.Log10(4 * Math.PI * 100 * 3.5e9 / 299_792_458), first[4], 0.01);
        Assert.Equal(20 * Math.Log10(9), first[5], 0.001);
    }

    [Fact]
    public async Task A_users_own_table_of_devices_is_never_overwritten()
    {
        scratch.Write("devices.csv", "x_m,y_m\n900,0");
        var plain = new Scenario("two-sensors");
        var options = new RunOptions { Folder = scratch.Root, Overwrite = true };

        await Experiment.RunAsync(plain, options);
        await Experiment.RunAsync(plain, options);
        await Assert.ThrowsAsync<InputException>(() => Experiment.RunAsync(plain.With("radio.path_loss", "uma"), options));

        Assert.Equal("x_m,y_m\n900,0", File.ReadAllText(scratch["devices.csv"]));
    }

    private static async Task<string?> SearchAsync(string application, int schedules)
    {
        await using var emulator = Emulator.StartLocal(Akka.Configuration.Config.Empty);
        var scenario = Small(application).With("policies", "hybrid,adaptive,oldest-first,utility");
        var finding = await new ChaosSearch(emulator, new()).RunAsync(scenario, schedules, null, default);
        return finding is null ? null : $"{finding.Violation}\n{TomlWriter.Write(finding.Scenario)}";
    }
}
