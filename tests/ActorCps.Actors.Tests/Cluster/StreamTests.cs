namespace ActorCps.Actors.Tests;

public sealed class StreamTests
{
    [Fact]
    public void Parcels_arrive_whole_once_and_in_order_over_a_link_that_loses_repeats_and_reorders() => Seeded.Check(30, random =>
    {
        var (sender, receiver) = (new OutgoingStream(1), new IncomingStream(1));
        int[] sizes = [1, 100, OutgoingStream.FrameBytes - 1, OutgoingStream.FrameBytes, OutgoingStream.FrameBytes + 1, 1_500_000];
        var sent = random.GetItems(sizes, 12).Select(size => new byte[size]).ToList();
        sent.ForEach(parcel => random.NextBytes(parcel.AsSpan(Math.Max(0, parcel.Length - 1000))));
        sent.ForEach(sender.Add);
        var received = new List<ReadOnlyMemory<byte>>();

        for (var step = 0; step < 10_000 && received.Count < sent.Count; step++)
        {
            List<Frame> frames = sender.Tick(patience: 1) ? [.. sender.InFlight] : [];
            while (sender.NextFrame() is { } frame)
            {
                frames.Add(frame);
            }

            Assert.InRange(frames.Sum(frame => frame.Pieces.Sum(piece => piece.Length)), 0, OutgoingStream.WindowBytes);
            Assert.All(frames, frame => Assert.InRange(frame.Pieces.Sum(piece => piece.Length), 1, OutgoingStream.FrameBytes));
            var arriving = frames.SelectMany(frame => Enumerable.Repeat(frame, random.Next(3)))
                .OrderBy(frame => frame.Number + random.Next(3));
            received.AddRange(arriving.SelectMany(receiver.Take));
            sender.Acknowledge(random.Next(2) * receiver.Acknowledge().Next);
        }

        Assert.Equal(sent.Count, received.Count);
        Assert.All(sent.Zip(received), pair => Assert.True(pair.Second.Span.SequenceEqual(pair.First)));
    });

    [Fact]
    public void A_last_frame_is_acknowledged_within_two_ticks_and_a_busy_stream_needs_none()
    {
        var receiver = new IncomingStream(1);
        var frame = new Frame(1, 0, [new byte[1]], Continues: false);
        Assert.False(receiver.Tick());

        receiver.Take(frame);
        receiver.Acknowledge();
        receiver.Take(frame with { Number = 1 });

        Assert.False(receiver.Tick());
        Assert.True(receiver.Tick());
    }
}
