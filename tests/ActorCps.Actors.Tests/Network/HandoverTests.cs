namespace ActorCps.Actors.Tests;

public sealed class HandoverTests : NetworkTestKit
{
    /// <summary>
    /// Between sites 1,000 m apart, the second is 3 dB stronger from x = 1000/(1 + 10^(−3/20)) = 585.5 m on. At 100 m/s from 500 m
    /// that is first so in round 87 of 10 ms. It must last for 26 rounds, and the device is then off the air for 5.
    /// </summary>
    [Fact]
    public void A_device_changes_cells_after_the_hysteresis_and_the_time_to_trigger_and_is_then_silent()
    {
        var scenario = Places("counting", ["0,0", "1000,0"], ["0,0,500,0", "0,2,700,0"], "device,time,x_m,y_m")
            .With("radio.interval_s", 0.01).With("network.update_m", 0.01).With("rounds", 130);

        var offers = StartCell(scenario, "hybrid").RunToEnd().Select(round => round.Offers.Single()).ToList();

        Assert.Equal([.. Enumerable.Repeat(0, 112), .. Enumerable.Repeat(1, 18)], offers.Select(record => record.Cell));
        Assert.Equal([113, 114, 115, 116, 117], Enumerable.Range(1, 130).Where(round => offers[round - 1].Outcome != Outcome.Delivered));
        Assert.Equal(Outcome.OffAir, offers[112].Outcome);
    }

    [Fact]
    public void In_an_outage_devices_lose_one_round_and_are_served_by_a_neighbour_until_it_is_over()
    {
        var scenario = Places("counting", ["0,0", "1000,0", "3000,0"], ["100,0", "2900,0"]).With("rounds", 6).With("radio.rate", "mcs")
            .WithFault(new Fault("outage").With("cells", 0).With("rounds", "2-4"));

        var rounds = StartCell(scenario, "hybrid").RunToEnd();

        Assert.Equal([0, 0, 1, 1, 1, 0], rounds.Select(round => OfferOf(round, 0).Cell));
        Assert.Equal([2], rounds.Where(round => OfferOf(round, 0).Outcome != Outcome.Delivered).Select(round => round.Round));
        Assert.All(rounds, round => Assert.Equal(Outcome.Delivered, OfferOf(round, 1).Outcome));
        Assert.Equal([new FaultEvent(0, Device: -1, MessageKind.None, Item: 0, Value: 1)], rounds[1].Faults);
        Assert.Equal(0, rounds[^1].Measure("out_of_step"));
    }

    [Fact]
    public void A_traced_device_is_off_the_air_before_its_first_sample_and_after_its_last()
    {
        var scenario = Places("counting", ["0,0"], ["0,0,50,0", "0,9,60,0", "1,2,70,0", "1,3,80,0"], "device,time,x_m,y_m")
            .With("rounds", 5);

        var rounds = StartCell(scenario, "hybrid").RunToEnd();

        Assert.Equal([true, true, false, false, true], rounds.Select(round => OfferOf(round, 1).Outcome == Outcome.OffAir));
    }

    [Fact]
    public void A_fault_in_a_cell_that_there_is_not_is_refused()
    {
        var scenario = Places("counting", ["0,0", "1000,0"], ["100,0"]).WithFault(new Fault("budget-cut").With("cells", 2));

        Assert.Contains("there is no cell 2", Assert.Throws<InputException>(() => StartCell(scenario, "hybrid")).Message);
    }
}
