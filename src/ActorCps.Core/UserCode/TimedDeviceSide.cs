namespace ActorCps;

/// <summary>A user's device, each call of which counts against the plug-in timeout. Sequences are run through within the call.</summary>
internal sealed class TimedDeviceSide(DeviceSide inner, string label) : DeviceSide
{
    public DeviceSide Inner => inner;

    public override void Hear(int round, ReadOnlyMemory<byte> broadcast)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Hear));
        inner.Hear(round, broadcast);
    }

    public override IEnumerable<Offer> Offers(int round)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Offers));
        var offers = inner.Offers(round);
        return offers as Offer[] ?? [.. offers];
    }

    public override void Straggle(int round, int readyRound)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Straggle));
        inner.Straggle(round, readyRound);
    }

    public override int ReadyRound(int round)
    {
        using var call = MonitoredWork.UserCall(label, nameof(ReadyRound));
        return inner.ReadyRound(round);
    }

    public override byte[] Upload(in UploadRequest request)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Upload));
        return inner.Upload(request);
    }

    public override void Settle(int item, bool accepted)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Settle));
        inner.Settle(item, accepted);
    }

    public override Effect Act(int round, ReadOnlySpan<byte> command)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Act));
        return inner.Act(round, command);
    }

    public override void Forget()
    {
        using var call = MonitoredWork.UserCall(label, nameof(Forget));
        inner.Forget();
    }

    public override double[] Assess(int round, ReadOnlySpan<byte> subject)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Assess));
        return inner.Assess(round, subject) ?? throw new InvalidOperationException("Assess returned null.");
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
