using static ActorCps.Applications.Tests.LearningKit;

namespace ActorCps.Applications.Tests;

public sealed class FederatedSideTests
{
    private const int Float32 = 0, Int4 = 3, TopK = 4;

    private readonly Workload workload = Federated.Prepare(Context(Federated, [0, 1, 2, 3, 4]));

    [Fact]
    public void A_gradient_is_worth_its_squared_norm_times_the_squared_share_of_samples()
    {
        var (side, device) = Start();
        var offers = device.Offers(1).ToArray();
        var payload = device.Upload(new(1, 0, Float32));
        var share = Problem(Context(Federated)).SampleCount(0) / 400.0;
        var worth = share * share * Floats(payload).Sum(value => (double)value * value);

        Assert.Equal(worth, offers[Float32].Utility, 1e-12);
        Assert.Equal(worth, side.Appraise(new(1, 0, 0, Float32, payload))!.Value, 1e-12);
        Assert.Equal(offers.OrderByDescending(offer => offer.Utility), offers);
    }

    [Fact]
    public void Every_encoding_is_charged_its_true_size_and_appraised_as_honest()
    {
        var (side, device) = Start();
        foreach (var offer in device.Offers(1))
        {
            var payload = device.Upload(new(1, 0, offer.Encoding));
            Assert.Equal(offer.Bits, 8 * payload.Length);
            Assert.InRange(side.Appraise(new(1, 0, 0, offer.Encoding, payload))!.Value / offer.Utility, 0.99, 1.15);
        }
    }

    [Fact]
    public void In_a_large_fleet_each_device_uploads_the_gradient_that_it_offered()
    {
        var fleet = Federated.Prepare(Context(Federated, ("devices", 200), ("model.hidden", new[] { 1000 })));
        var (side, devices) = (fleet.CreateOperator(), Enumerable.Range(0, 3).Select(fleet.CreateDevice).ToList());
        devices.ForEach(device => device.Hear(1, side.Broadcast(1)));
        Assert.All(devices.ConvertAll(device => device.Offers(1).Single()), offer =>
            Assert.Equal(offer.Utility, side.Appraise(new(1, offer.Device, 0, Float32, devices[offer.Device].Upload(new(1, 0))))));
    }

    [Fact]
    public void What_top_k_leaves_out_goes_with_the_next_upload()
    {
        var ((side, device), (_, plain)) = (Start(), Start());
        var first = Floats(plain.Upload(new(1, 0, Float32)));
        var sent = new float[first.Length];
        VectorCodec.TopK.Decode(device.Upload(new(1, 0, TopK)), sent);
        device.Settle(0, accepted: true);
        plain.Settle(0, accepted: true);

        var (carried, second) = (NextGradient(side, device), NextGradient(side, plain));

        Assert.All(Enumerable.Range(0, first.Length), i => Assert.Equal(first[i] + second[i], sent[i] + carried[i], 1e-6));
    }

    [Fact]
    public void A_device_that_is_not_granted_or_whose_upload_is_lost_stays_as_it_was()
    {
        var ((side, passedOver), (_, unlucky)) = (Start(), Start());
        Assert.NotEmpty(passedOver.Offers(1));
        unlucky.Upload(new(1, 0, TopK));
        unlucky.Settle(0, accepted: false);

        var untouched = NextGradient(side, workload.CreateDevice(0));
        Assert.Equal(untouched, NextGradient(side, passedOver));
        Assert.Equal(untouched, NextGradient(side, unlucky));
    }

    [Fact]
    public void An_unsettled_upload_survives_a_checkpoint()
    {
        var (side, device) = Start();
        device.Upload(new(1, 0, TopK));
        var copy = workload.CreateDevice(0);
        BinaryState.Restore(BinaryState.Capture(device.Save), copy.Load);
        device.Settle(0, accepted: true);
        copy.Settle(0, accepted: true);
        Assert.Equal(NextGradient(side, device), NextGradient(side, copy));
    }

    [Fact]
    public void A_gradient_with_nan_is_refused_in_every_encoding_and_changes_nothing()
    {
        var (side, device) = Start();
        var before = BinaryState.Capture(side.Save);
        for (var encoding = 0; encoding <= TopK; encoding++)
        {
            var payload = device.Upload(new(1, 0, encoding) { Corruption = new("nan", 1, default, 1) });
            Assert.False(side.Accept(new(1, 0, 0, encoding, payload)));
        }

        side.Conclude(1);
        Assert.Equal(before, BinaryState.Capture(side.Save));
    }

    [Theory]
    [InlineData(Float32)]
    [InlineData(Int4)]
    public void A_huge_gradient_ends_in_divergence_and_no_nan_is_offered(int encoding)
    {
        var (side, device) = Start();
        Assert.True(
            side.Accept(new(1, 0, 0, encoding, device.Upload(new(1, 0, encoding) { Corruption = new("flip", 1e37, default, 1) }))));
        Assert.Equal(double.NaN, side.Conclude(1).Goal);
        device.Hear(2, side.Broadcast(2));
        Assert.Empty(device.Offers(2));
    }

    [Theory]
    [InlineData(0.5, new[] { 7f }, 7)]
    [InlineData(0.5, new[] { 1f, 4 }, 2.5)]
    [InlineData(0.5, new[] { 1e30f, 2, 1 }, 2)]
    [InlineData(0.5, new[] { 9f, 1, 2, 4, 100, -50 }, 3)]
    [InlineData(0.2, new[] { 9f, 1, 2, 100, -50 }, 4)]
    [InlineData(0, new[] { 9f, 1, 2 }, 4)]
    public void A_trimmed_mean_drops_both_ends_down_to_the_median(double share, float[] values, float expected)
    {
        var (aggregator, result) = (new TrimmedMean(2, share), new float[2]);
        Array.ForEach(values, value => aggregator.Add([value, -value], 0.1));
        Assert.True(aggregator.TryTake(result));
        Assert.Equal([expected, -expected], result);
        Assert.False(aggregator.TryTake(result));
    }

    [Fact]
    public void The_operator_expects_what_it_has_heard_and_the_best_of_that_from_the_unheard()
    {
        var history = new UtilityHistory(3);
        Assert.Equal([1, 1, 1], history.Expect());
        history.Note(0, 2);
        history.Note(0, 6);
        history.Note(1, 3);
        history.CloseRound();
        Assert.Equal([4, 3, 4], history.Expect());
        history.Note(0, 1);
        history.CloseRound();
        Assert.Equal([2.5, 3, 3], history.Expect());
    }

    [Fact]
    public void The_operator_expects_less_of_a_coarser_encoding()
    {
        var context = Context(Federated, [0, 1, 2, 3, 4]);
        var problem = new LearningProblem(context);
        var offers = new FederatedPlan(context, problem.Network.Length, problem).Offers.Expected(device: 0, worth: 5).ToArray();

        // Float32 loses nothing, and every other encoding more than the one before it.
        var utilities = Array.ConvertAll(offers, offer => offer.Utility);
        Assert.Equal(5, utilities[Float32]);
        Assert.Equal(utilities.OrderDescending().Distinct(), utilities);
    }

    [Fact]
    public void A_batch_has_no_repeats_and_takes_every_sample_equally_often()
    {
        var problem = Problem(Context(Federated, ("partition.kind", "even")));
        var batches = Enumerable.Range(1, 2000).Select(round => LocalTrainer.DrawBatch(problem, 0, round)).ToArray();
        Assert.All(batches, batch => Assert.Equal(32, batch.Distinct().Count()));
        Assert.All(
            Enumerable.Range(0, 80), row => Assert.Equal(32 / 80.0, batches.Count(batch => batch.Contains(row)) / 2000.0, 0.045));
    }

    private static float[] NextGradient(OperatorSide side, DeviceSide device)
    {
        device.Hear(2, side.Broadcast(2));
        return Floats(device.Upload(new(2, 0, Float32)));
    }

    private (OperatorSide, DeviceSide) Start()
    {
        var (side, device) = (workload.CreateOperator(), workload.CreateDevice(0));
        device.Hear(1, side.Broadcast(1));
        return (side, device);
    }
}
