using System.Globalization;
using MathNet.Numerics.Distributions;

namespace ActorCps.Actors.Tests;

public sealed class BlockErrorTests : NetworkTestKit
{
    private const string Sionna = "calibration/sionna-snr-at-10-percent.csv";

    [DataFact(Sionna)]
    public void Thresholds_are_within_one_and_a_half_decibels_of_sionnas()
    {
        var rows = File.ReadLines(RealData.PathOf(Sionna)).Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), text => double.Parse(text, CultureInfo.InvariantCulture)))
            .ToList();

        Assert.Equal(102, rows.Count);
        Assert.All(
            rows, row => Assert.Equal(row[4], Decibels(FiniteLength.Threshold(row[3], row[3] / (row[1] * row[2] / 1024), 0.1)), 1.5));
    }

    /// <summary>500 bits in 900 symbols, at an SINR at which most first attempts fail and few second ones.</summary>
    [Theory]
    [InlineData(1, 0.72)]
    [InlineData(2, 0.39)]
    [InlineData(4, 0.2)]
    public void A_block_is_lost_as_often_as_the_formula_says_at_the_sum_of_its_attempts_sinrs(int attempts, double sinr)
    {
        const int Blocks = 20_000;
        var plan = Counting.Plan(scenario: new Scenario("counting").With("radio.rate", "mcs").With("radio.harq_attempts", attempts));
        var harq = new Harq(plan.Station.Receiver.Harq!, plan.Radio);
        var s = attempts * sinr / Math.Pow(10, 0.2);
        var z = ((900 * Math.Log2(1 + s)) - 500 + (Math.Log2(900) / 2)) / (Math.Sqrt(900 * (1 - Math.Pow(1 + s, -2))) * Math.Log2(Math.E));
        var chance = 1 - Normal.CDF(0, 1, z);

        var lost = Enumerable.Range(0, Blocks)
            .Count(device => harq.Decode(new(0, new(device, 0, 500, 1), 0, 10), round: 1, sinr).IsLost);

        Assert.InRange(chance, 0.05, 0.95);
        Assert.Equal(chance, (double)lost / Blocks, 4 * Math.Sqrt(chance * (1 - chance) / Blocks));
    }

    /// <summary>The estimates err by 3 dB, which only the outer loop can make up for.</summary>
    [Theory]
    [InlineData(0.1)]
    [InlineData(0.3)]
    public void The_share_of_failed_first_attempts_settles_at_its_target(double target)
    {
        var scenario = new Scenario("demand-response").With("devices", 50).With("rounds", 800).With("radio.rate", "mcs")
            .With("radio.power_w", 10).With("radio.repetitions", 8).With("radio.error_target", target)
            .WithFault(new Fault("noisy-channel"));
        var cell = StartCell(scenario, "hybrid");
        cell.TracesOffers = false;

        var settled = cell.RunToEnd().Skip(300).Select(round => round.Cells[0]).ToList();

        Assert.Equal(target, (double)settled.Sum(round => round.FirstAttemptFailures) / settled.Sum(round => round.FirstAttempts), 0.01);
    }

    [Fact]
    public void Retransmissions_spend_the_budget_and_save_uploads()
    {
        var scenario = new Scenario("demand-response").With("devices", 400).With("rounds", 60).With("radio.rate", "mcs")
            .With("radio.power_w", 3).With("radio.interval_s", 0.03);

        var with = StartCell(scenario, "hybrid").RunToEnd();
        var without = StartCell(scenario.With("radio.harq_attempts", 1), "hybrid").RunToEnd();

        Assert.All(with, round => Assert.InRange(round.BlocksUsed, 1, round.BlocksBudget));
        Assert.All(with, round => Assert.Equal(
            round.BlocksUsed, round.Offers.Sum(record => record.Granted ? record.Offer.Blocks : 0) + round.Cells[0].RetransmissionBlocks));
        Assert.All(without, round => Assert.Equal(round.Cells[0].FirstAttemptFailures, round.Granted - round.Delivered));
        Assert.True(with.Sum(round => round.Cells[0].Undecoded) < with.Sum(round => round.Cells[0].FirstAttemptFailures) / 2);
    }

    [Fact]
    public void Retransmissions_go_an_attempt_at_a_time_and_the_smallest_first()
    {
        var plan = Counting.Plan(scenario: new Scenario("counting").With("radio.rate", "mcs"));
        Decoding[] failed = [new(Blocks: 10, Pieces: 1, [1, 0, 0, 0]), new(4, 1, [1, 1, 0, 0]), new(6, Pieces: 2, [1, 0, 0, 0])];

        var results = new Harq(plan.Station.Receiver.Harq!, plan.Radio).Retransmit(failed, spareBlocks: 9);

        Assert.Equal([(Outcome.RetransmissionNoRoom, 0), (Outcome.RetransmissionNoRoom, 4), (Outcome.Delivered, 3)], results);
    }

    /// <summary>At the top MCS, 12,000 bits take 25 blocks: all that there are.</summary>
    [Fact]
    public void The_reserve_gives_way_where_it_would_leave_room_for_nothing()
    {
        var scenario = Places("flood", ["0,0"], ["10,0"]).With("flood.bits", 12_000).With("radio.rate", "mcs");

        Assert.Equal(1, StartCell(scenario, "hybrid").Step().Delivered);
    }

    [Fact]
    public void No_margin_gives_a_signal_to_a_device_that_the_bound_does_not_hear()
    {
        var scenario = new Scenario("demand-response").With("devices", 20).With("rounds", 300).With("radio.rate", "mcs")
            .With("radio.power_w", 0.2);
        IEnumerable<int> Silent(string policy) =>
            StartCell(scenario, policy).RunToEnd().Select(round => round.Cells[0].OffersWithoutSignal);

        Assert.Equal(Silent("unlimited"), Silent("hybrid"));
    }

    [Fact]
    public void A_large_upload_is_cut_into_transport_blocks()
    {
        var scenario = Places("flood", ["0,0"], ["100,0"]).With("flood.bits", 20_000).With("radio.rate", "mcs").With("radio.interval_s", 1);

        Assert.Equal(25 * 3, StartCell(scenario, "hybrid").Step().Cells[0].FirstAttempts);
    }
}
