namespace ActorCps.Applications;

/// <summary>Collects samples, and after each round trains on all of them, going on from the last weights.</summary>
internal sealed class EdgeOperator(LearningProblem problem, OptimiserChoice optimiser, EdgeBroadcast layout, int epochs) : OperatorSide
{
    private readonly SampleCodec codec = new(problem.Data.Format);
    private readonly SparseSamples samples = new(problem.Data.Format);
    private readonly UtilityHistory history = new(problem.Devices);
    private readonly RandomSource shuffling = problem.Random.For("epochs");
    private readonly byte[] marks = new byte[layout.MarkBytes];
    private readonly byte[] row = new byte[problem.Data.Format.RowBytes];

    /// <summary>The samples as they came, but packed: they are what is saved, in a sixth of the room that training needs.</summary>
    private readonly List<(int Device, int Item, byte[] Packed)> collected = [];

    private SparseSamples? test;

    public Model Model { get; } = problem.CreateModel(optimiser);

    public override byte[] Broadcast(int round) => [.. Model.ToBytes(), .. marks];

    public override IEnumerable<Offer> Offers(int round)
    {
        var bits = 8L * codec.Bytes(SampleCodec.Raw, 0);
        return history.Expect().SelectMany(
            (worth, device) => layout.Unmarked(marks, device).Select(item => new Offer(device, item, bits, worth)));
    }

    public override double? Appraise(in Delivery delivery) =>
        codec.TryDecode(delivery.Encoding, delivery.Payload.Span, row, out var label) ? Loss(label) : 0;

    public override bool Accept(in Delivery delivery)
    {
        if (layout.IsMarked(marks, delivery.Device, delivery.Item)
            || !codec.TryDecode(delivery.Encoding, delivery.Payload.Span, row, out var label))
        {
            return false;
        }

        if (problem.Flow == UtilityFlow.Expected)
        {
            history.Note(delivery.Device, Loss(label));
        }

        Keep(delivery.Device, delivery.Item, label);
        return true;
    }

    public override RoundResult Conclude(int round)
    {
        history.CloseRound();
        int[] order = [.. Enumerable.Range(0, samples.Count)];
        for (var epoch = 0; epoch < epochs; epoch++)
        {
            shuffling.At(epoch, round).Shuffle(order.AsSpan());
            for (var start = 0; start < order.Length; start += problem.Batch)
            {
                Model.Train(samples, order.AsMemory(start, Math.Min(problem.Batch, order.Length - start)));
            }
        }

        var (accuracy, loss) = Model.Evaluate(test ??= SparseSamples.Of(problem.TestSamples()));
        return new(LearningProblem.GoalOf(accuracy, loss, Model.Weights)) { Measures = [loss, samples.Count] };
    }

    public override IEnumerable<(string Name, byte[] Content)> Artifacts() => problem.FileOf(Model);

    /// <summary>Each of a device's samples must be either collected, once, or still on offer.</summary>
    public string? Audit(EdgeDevice device)
    {
        device.Hear(1, Broadcast(1));
        var held = collected.Where(sample => sample.Device == device.Device).Select(sample => sample.Item);
        var offered = device.Offers(1).Select(offer => offer.Item);
        return held.Concat(offered).Order().SequenceEqual(Enumerable.Range(0, problem.SampleCount(device.Device)))
            ? null
            : $"a sample of device {device.Device} is counted twice, or is neither collected nor offered";
    }

    public override void Save(BinaryWriter writer)
    {
        Model.Save(writer);
        history.Save(writer);
        writer.Write(collected.Count);
        foreach (var (device, item, packed) in collected)
        {
            writer.Write(device);
            writer.Write(item);
            writer.WriteArray<byte>(packed);
        }
    }

    public override void Load(BinaryReader reader)
    {
        Model.Load(reader);
        history.Load(reader);
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            var device = reader.ReadInt32();
            var item = reader.ReadInt32();
            var isSound = codec.TryDecode(SampleCodec.Packed, reader.ReadArray<byte>(), row, out var label)
                && (uint)device < problem.Devices && (uint)item < problem.SampleCount(device);
            if (!isSound)
            {
                throw new InvalidDataException("The saved state holds a damaged sample.");
            }

            Keep(device, item, label);
        }
    }

    /// <summary>Keeps the sample that was decoded last.</summary>
    private void Keep(int device, int item, int label)
    {
        layout.Mark(marks, device, item);
        samples.Add(row, label);
        collected.Add((device, item, codec.Encode(SampleCodec.Packed, row, label)));
    }

    /// <summary>The loss of the sample that was decoded last, under the weights that were broadcast.</summary>
    private float Loss(int label)
    {
        var one = new SparseSamples(problem.Data.Format);
        one.Add(row, label);
        using var workspace = problem.Network.Rent();
        Span<float> loss = [0];
        workspace.Score(Model.Weights, one, [0], loss);
        return loss[0];
    }
}
