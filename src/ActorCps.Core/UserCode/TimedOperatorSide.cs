namespace ActorCps;

/// <summary>A user's operator, each call of which counts against the plug-in timeout. Sequences are run through within the call.</summary>
internal sealed class TimedOperatorSide(OperatorSide inner, string label) : OperatorSide
{
    public OperatorSide Inner => inner;

    public override byte[] Broadcast(int round)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Broadcast));
        return inner.Broadcast(round);
    }

    public override IEnumerable<Offer> Offers(int round)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Offers));
        var offers = inner.Offers(round);
        return offers as Offer[] ?? [.. offers];
    }

    public override double[]? Revalue(SchedulingRound round)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Revalue));
        return inner.Revalue(round);
    }

    public override double? Appraise(in Delivery delivery)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Appraise));
        return inner.Appraise(delivery);
    }

    public override bool Accept(in Delivery delivery)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Accept));
        return inner.Accept(delivery);
    }

    public override void Miss(int device)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Miss));
        inner.Miss(device);
    }

    public override void Postpone(int device, int readyRound)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Postpone));
        inner.Postpone(device, readyRound);
    }

    public override void Command(int round, int device, Span<byte> command)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Command));
        inner.Command(round, device, command);
    }

    public override void Observe(int round, ReadOnlySpan<Effect> effects)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Observe));
        inner.Observe(round, effects);
    }

    public override byte[]? AskAssessments(int round)
    {
        using var call = MonitoredWork.UserCall(label, nameof(AskAssessments));
        return inner.AskAssessments(round);
    }

    public override void TakeAssessments(int round, IReadOnlyList<double[]> byDevice)
    {
        using var call = MonitoredWork.UserCall(label, nameof(TakeAssessments));
        inner.TakeAssessments(round, byDevice);
    }

    public override RoundResult Conclude(int round)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Conclude));
        return inner.Conclude(round);
    }

    public override Func<RoundResult>? ConcludeLater(int round)
    {
        using var call = MonitoredWork.UserCall(label, nameof(ConcludeLater));
        return inner.ConcludeLater(round) is not { } measure ? null : () =>
        {
            using var measuring = MonitoredWork.UserCall(label, $"the function from {nameof(ConcludeLater)}");
            return measure();
        };
    }

    public override IEnumerable<(string Name, byte[] Content)> Artifacts()
    {
        using var call = MonitoredWork.UserCall(label, nameof(Artifacts));
        return [.. inner.Artifacts()];
    }

    public override void Save(BinaryWriter writer)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Save));
        inner.Save(writer);
    }

    public override void Load(BinaryReader reader)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Load));
        inner.Load(reader);
    }
}
