using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>
/// Replays measured SNR: g is the linear SNR of an <see cref="SnrTrace"/> as the round starts. Of F logs, sorted by name,
/// device j takes log j mod F. A log with no SNR is refused; in a folder that has others it is left out, and named in
/// <c>radio.trace_skip</c>.
/// </summary>
internal sealed class TraceChannel() : ChannelModel("trace", "Replays measured SNR logs from a file or a folder")
{
    private static readonly string[] Endings = [".csv", ".tsv", ".csv.gz", ".tsv.gz"];

    private static readonly Setting<string?> Source =
        Setting.Path("radio.trace", "A table of times and SNR in dB, or a folder of such .csv or .tsv files.");

    private static readonly Setting<string> Start = Setting.Choice(
        "radio.trace_start", "Where in its log a device starts: at a seeded place of its own, or at the first row.", "random", "first");

    private static readonly Setting<string[]> Skip =
        Setting.Words("radio.trace_skip", [], "Files of the folder to leave out. Unset, it is those in which no row has an SNR.");

    public override IReadOnlyList<Setting> Settings => [Source, Start, Skip];

    public override ChannelGain Prepare(RunContext context)
    {
        if (context.Get(CellKeys.PathLoss) != "none")
        {
            throw context.Error(
                CellKeys.PathLoss, "a measured SNR already includes path loss. Set radio.path_loss = \"none\" for a trace.");
        }

        var traces = Read(context);
        var (random, interval) = (context.Random.For("trace start"), context.Get(RadioKeys.Interval));
        var startsAtRandom = context.Get(Start) == "random";
        return (device, round) =>
        {
            var trace = traces[device % traces.Length];
            var start = startsAtRandom ? random.At(device, 0).Uniform(0, trace.Length) : 0;
            return trace.At(start + ((round - 1) * (trace.HasTimes ? interval : 1)));
        };
    }

    private static SnrTrace[] Read(RunContext context)
    {
        var source = context.Get(Source) ?? throw context.Error(
            RadioKeys.Channel, "the trace channel needs logs. Set radio.trace to a file or a folder.");
        var found = context.Files.List(source);
        var isFile = found is [var only] && Path.GetFileName(only) == Path.GetFileName(source);

        // Skipped logs are read too, so that a scenario and its resolved form name the same data.
        var logs = found.Select(path => (Path: path, Name: Path.GetFileName(path))).Where(file => isFile || IsLog(file.Name))
            .Select(file => (file.Path, file.Name, Trace: context.Files.Read(file.Path, bytes => SnrTrace.Parse(bytes, file.Path))))
            .ToArray();
        var hasSnr = logs.Any(log => log.Trace.Length > 0);
        var skipped = context.Derive(Skip, [.. logs.Where(log => hasSnr && log.Trace.Length == 0).Select(log => log.Name)]);
        context.Notes.AddRange(
            context.IsGiven(Skip) ? [] : skipped.Select(name => $"{name} has no usable SNR, and is left out of the trace."));
        SnrTrace[] traces =
        [
            .. logs.Where(log => !skipped.Contains(log.Name)).Select(log => log.Trace.Length > 0 ? log.Trace : throw new InputException(
                $"{log.Path}: no row has an SNR. {(hasSnr ? "Add its name to radio.trace_skip" : "Use another log")}.")),
        ];
        return traces.Length > 0 ? traces : throw context.Error(
            Source, $"there is no log to replay at {source}. Set radio.trace to a file, or to a folder of .csv or .tsv files.");
    }

    private static bool IsLog(string name) =>
        !name.StartsWith('.') && Endings.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
}
