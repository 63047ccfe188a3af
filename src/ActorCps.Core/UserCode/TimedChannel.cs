namespace ActorCps;

/// <summary>A user's channel model, each call of which counts against the plug-in timeout.</summary>
internal sealed class TimedChannel(ChannelModel inner, string label) : ChannelModel(inner.Name, inner.Summary)
{
    public override ChannelGain Prepare(RunContext context)
    {
        using var preparing = MonitoredWork.UserCall(label, nameof(Prepare));
        var gain = inner.Prepare(context);
        return (device, round) =>
        {
            using var call = MonitoredWork.UserCall(label, $"its {nameof(ChannelGain)}");
            return gain(device, round);
        };
    }
}
