using ActorCps.TestKit;

namespace ActorCps.Actors.Tests;

/// <summary>Rates measured over 200 devices and 300 rounds. Each tolerance is about four standard errors.</summary>
public sealed class FaultRateTests : CellTestKit
{
    private const int Devices = 200;
    private const int Rounds = 300;

    private static readonly Scenario Fleet = new Scenario("demand-response").With("devices", Devices).With("rounds", Rounds);

    [Fact]
    public void Independent_loss_has_its_probability()
    {
        var (share, spell) = Measure(new Fault("loss").With("probability", 0.2), Outcome.UploadLost);

        Assert.Equal(0.2, share, 0.007);
        Assert.Equal(1 / 0.8, spell, 0.025);
    }

    [Theory]
    [InlineData("burst-loss", "burst_rounds", 0.25, 6, Outcome.UploadLost)]
    [InlineData("burst-loss", "burst_rounds", 0.5, 1.25, Outcome.UploadLost)]
    [InlineData("churn", "down_rounds", 0.1, 4, Outcome.DeviceDown)]
    public void A_two_state_fault_has_its_share_and_its_spell_length(
        string kind, string key, double probability, double rounds, Outcome outcome)
    {
        var (share, spell) = Measure(new Fault(kind).With("probability", probability).With(key, rounds), outcome);

        Assert.Equal(probability, share, 0.02);
        Assert.Equal(rounds, spell, 0.09 * rounds);
    }

    [Fact]
    public void An_exponential_delay_misses_the_deadline_as_often_as_its_tail_says() => Assert.Equal(
        Math.Exp(-1 / 0.5),
        Measure(new Fault("delay").With("delay_s", 0.5).With("distribution", "exponential"), Outcome.UploadLate).Share,
        0.006);

    [Fact]
    public void A_share_is_so_many_of_the_named_devices()
    {
        var struck = StartCell(Fleet.WithFault(new Fault("crash").With("devices", "100-").With("share", 0.25)), "unlimited").Step().Faults;

        Assert.Equal(25, struck.Count);
        Assert.All(struck, fault => Assert.InRange(fault.Device, 100, 199));
    }

    [Fact]
    public void An_availability_trace_holds_until_the_devices_next_row()
    {
        using var scratch = new Scratch();
        var trace = scratch.Write("trace.csv", "Device;Round;Available\r\n7;4;1\r\n7;2;0\r\n9;5;no\r\n");

        var rounds = StartCell(Fleet.With("rounds", 6).WithFault(new Fault("availability").With("trace", trace)), "unlimited").RunToEnd();

        Assert.Equal(["", "7", "7", "", "9", "9"], rounds.Select(round => string.Concat(round.Faults.Select(fault => fault.Device))));
    }

    [Fact]
    public void A_fault_of_probability_zero_changes_no_result_even_beside_others()
    {
        var lossy = Fleet.With("rounds", 20).WithFault(new Fault("loss").With("probability", 0.3));
        var never = BuiltInFaults.All.Where(kind => kind.Settings.Contains(FaultKeys.Probability) && kind.Name != "inflate")
            .Select(kind => new Fault(kind.Name).With("probability", 0));

        Assert.Equal(
            StartCell(lossy, "hybrid").RunToEnd()[^1].Fingerprint,
            StartCell(lossy.WithFaults([.. never, .. lossy.Faults]), "hybrid").RunToEnd()[^1].Fingerprint);
    }

    [Fact]
    public void Neither_faults_nor_policies_change_a_channel_draw()
    {
        IEnumerable<double> Gains(Scenario scenario, string policy) =>
            StartCell(scenario.With("rounds", 5).With("radio.interval_s", 0.01), policy).RunToEnd()
                .SelectMany(round => round.Offers).Select(offer => offer.Offer.Gain);

        Assert.Equal(Gains(Fleet, "hybrid"), Gains(Fleet.WithFault(new Fault("churn").With("probability", 0.3)), "random"));
    }

    /// <summary>
    /// The share of device-rounds with the outcome, and the mean length of a spell of it, from the rate at which spells end.
    /// </summary>
    private (double Share, double Spell) Measure(Fault fault, Outcome outcome)
    {
        var rounds = StartCell(Fleet.WithFault(fault), "unlimited").RunToEnd();
        var hit = rounds.Select(round => round.Offers.Select(offer => offer.Outcome == outcome).ToArray()).ToArray();
        var after = hit.Zip(hit.Skip(1))
            .SelectMany(pair => pair.First.Zip(pair.Second))
            .Where(pair => pair.First)
            .Select(pair => pair.Second)
            .ToList();
        return (hit.Sum(round => round.Count(struck => struck)) / (double)(Devices * Rounds),
            after.Count / (double)after.Count(still => !still));
    }
}
