using System.Runtime.InteropServices;
using ActorCps.Data;
using static ActorCps.Applications.Tests.LearningKit;

namespace ActorCps.Applications.Tests;

public sealed class EdgeSideTests
{
    [Fact]
    public void A_sample_is_worth_its_cross_entropy_to_both_sides()
    {
        var (side, device) = Start([SampleCodec.Raw]);
        var own = Problem(Context(Edge)).SamplesOf(0);
        var weights = Array.ConvertAll(Floats(((EdgeOperator)side).Model.ToBytes()), weight => (double)weight);
        Assert.Equal(own.Count, device.Offers(1).Count());
        Assert.All(device.Offers(1), offer =>
        {
            Assert.Equal(Loss([64, 16, 10], weights, Pixels(own, offer.Item), own.Labels[offer.Item]), offer.Utility, 1e-5);
            Assert.Equal(offer.Utility, side.Appraise(Send(device, offer)));
            Assert.Equal(8 * 65, offer.Bits);
        });
    }

    [Fact]
    public void An_adaptive_device_marks_down_each_sample_by_its_rank_within_its_class()
    {
        var context = Context(Edge);
        var (side, plain) = Start([SampleCodec.Raw]);
        var adaptive = Edge.Prepare(new(context.Values, [], seed: 7, context.Files) { IsAdaptive = true }).CreateDevice(0);
        adaptive.Hear(1, side.Broadcast(1));
        var (labels, worth) = (Problem(context).SamplesOf(0).Labels, adaptive.Offers(1).ToArray());
        foreach (var group in plain.Offers(1).OrderByDescending(offer => offer.Utility).GroupBy(offer => labels[offer.Item]))
        {
            Assert.All(group.Index(), pair =>
                Assert.Equal(pair.Item.Utility / (1 + (pair.Index / 32.0)), worth[pair.Item.Item].Utility, 1e-6));
        }
    }

    [Fact]
    public void A_sample_is_taken_once_and_then_no_longer_offered()
    {
        var (side, device) = Start([SampleCodec.Raw]);
        var offers = device.Offers(1).ToArray();
        Assert.True(side.Accept(Send(device, offers[3])));
        Assert.False(side.Accept(Send(device, offers[3])));
        Assert.Equal(1, side.Conclude(1).Measures[1]);

        device.Hear(2, side.Broadcast(2));
        Assert.Equal(offers.Select(offer => offer.Item).Except([3]), device.Offers(2).Select(offer => offer.Item));
    }

    [Fact]
    public void Packed_samples_are_smaller_and_train_the_very_same_model()
    {
        (byte[] Model, long Bits) Collect(int[] encodings)
        {
            var (side, device) = Start(encodings);
            Assert.All(device.Offers(1), offer => Assert.Equal(offer.Bits, 8 * Send(device, offer).Payload.Length));
            Assert.All(device.Offers(1), offer => Assert.True(side.Accept(Send(device, offer))));
            side.Conclude(1);
            return (side.Broadcast(2), device.Offers(1).Sum(offer => offer.Bits));
        }

        var (raw, packed) = (Collect([SampleCodec.Raw]), Collect([SampleCodec.Raw, SampleCodec.Packed]));
        Assert.Equal(raw.Model, packed.Model);
        Assert.True(packed.Bits < raw.Bits);
    }

    [Theory]
    [InlineData("noise", 1e30, true)]
    [InlineData("noise", 0.5, true)]
    [InlineData("flip", 1, true)]
    [InlineData("nan", 1, false)]
    public void A_corrupt_sample_stays_within_its_grant_and_is_taken_unless_it_holds_nan(string mode, double scale, bool isTaken)
    {
        var (side, device) = Start([SampleCodec.Packed]);
        var offer = device.Offers(1).First();
        var payload = device.Upload(new(1, offer.Item, offer.Encoding) { Corruption = new(mode, scale, default, 1) });
        Assert.NotEqual(Send(device, offer).Payload.ToArray(), payload);
        Assert.InRange(8 * payload.Length, 1, offer.Bits);
        Assert.Equal(isTaken, side.Accept(new(1, 0, offer.Item, offer.Encoding, payload)));
        Assert.InRange(side.Conclude(1).Goal, 0, 1);
    }

    [Fact]
    public void Both_encodings_are_lossless_and_a_cut_payload_is_refused() => Seeded.Check(200, random =>
    {
        var format = new SampleFormat(random.Next(1, 70), random.Next(2, 600), Peak: 255 * random.Next(2));
        var (codec, encoding, label) = (new SampleCodec(format), random.Next(2), random.Next(format.Classes));
        var values = Array.ConvertAll(Noise(random, format.Features), value => Math.Max(0, value));
        var row = format.HoldsBytes
            ? Array.ConvertAll(values, value => (byte)(value * 255))
            : MemoryMarshal.AsBytes(values.AsSpan()).ToArray();
        var (payload, decoded) = (codec.Encode(encoding, row, label), new byte[row.Length]);

        Assert.True(codec.TryDecode(encoding, payload, decoded, out var decodedLabel));
        Assert.Equal(row, decoded);
        Assert.Equal(label, decodedLabel);
        Assert.False(codec.TryDecode(encoding, payload.AsSpan(0, random.Next(payload.Length)), decoded, out _));
    });

    [Fact]
    public void Expected_utilities_cannot_be_had_with_packed_samples_alone() => Assert.Contains("packed size",
        Assert.Throws<InputException>(
            () => Edge.Prepare(Context(Edge, [SampleCodec.Packed], ("training.utilities", "expected")))).Message);

    private static Delivery Send(DeviceSide device, Offer offer) =>
        new(1, offer.Device, offer.Item, offer.Encoding, device.Upload(new(1, offer.Item, offer.Encoding)));

    private static (OperatorSide, DeviceSide) Start(int[] encodings)
    {
        var workload = Edge.Prepare(Context(Edge, encodings));
        var (side, device) = (workload.CreateOperator(), workload.CreateDevice(0));
        device.Hear(1, side.Broadcast(1));
        return (side, device);
    }
}
