namespace ActorCps.Data;

/// <summary>
/// Replays measured SNR: g is the linear SNR of an <see cref="SnrTrace"/> as the round starts. Of F logs, sorted by name,
/// device j takes log j mod F.
/// </summary>
internal sealed class TraceChannel() : ChannelModel("trace", "Replays measured SNR logs from a file or a folder")
{
    private static readonly Setting<string> Start = Setting.Choice(
        "radio.trace_start", "Where in its log a device starts: at a seeded place of its own, or at the first row.", "random", "first");

    public override IReadOnlyList<Setting> Settings =>
    [
        TraceLogs.Source, Start, TraceLogs.Skip, TraceLogs.Subfolders,
        TableKeys.Snr, TableKeys.SnrUnit, TableKeys.LogDevice, TableKeys.LogTime, TableKeys.LogTimeUnit, TableKeys.Ignore,
    ];

    public override ChannelGain Prepare(RunContext context)
    {
        if (context.Get(RadioKeys.PathLoss) != "none")
        {
            throw context.Error(
                RadioKeys.PathLoss, "a measured SNR already includes path loss. Set radio.path_loss = \"none\" for a trace.");
        }

        var traces = TraceLogs.Read(context);
        var random = context.Random.For("trace start");
        var interval = context.Get(RadioKeys.Interval);
        var startsAtRandom = context.Get(Start) == "random";
        return (device, round) =>
        {
            var trace = traces[device % traces.Length];
            var start = startsAtRandom ? random.At(device, 0).Uniform(0, trace.Length) : 0;
            return trace.At(start + ((round - 1) * (trace.HasTimes ? interval : 1)));
        };
    }
}
