namespace ActorCps.Data;

/// <summary>
/// Finds and reads the logs that a scenario names. A file with no SNR is refused; in a folder that has others it is left out, and
/// named in <c>radio.trace_skip</c>.
/// </summary>
internal static class TraceLogs
{
    public static readonly Setting<string?> Source =
        Setting.Path("radio.trace", "A table of times and SNR, or a folder of such files.");

    public static readonly Setting<string[]> Skip =
        Setting.Words("radio.trace_skip", [], "Files of the folder to leave out. Unset, it is those in which no row has an SNR.");

    public static readonly Setting<bool?> Subfolders = Setting.OptionalFlag(
        "radio.trace_subfolders", "Whether to read the folder's subfolders. Unset, they are read if it has no logs of its own.");

    public static SnrTrace[] Read(RunContext context)
    {
        var source = context.Get(Source) ?? throw context.Error(
            RadioKeys.Channel, "the trace channel needs logs. Set radio.trace to a file or a folder.");
        var files = Find(context, source);
        var choices = new TraceChoices
        {
            Snr = context.Get(TableKeys.Snr),
            SnrUnit = context.Get(TableKeys.SnrUnit),
            Device = context.Get(TableKeys.LogDevice),
            Time = context.Get(TableKeys.LogTime),
            TimeUnit = context.Get(TableKeys.LogTimeUnit),
            Ignored = new(context.Get(TableKeys.Ignore) ?? [], MayBeElsewhere: files.Length > 1 || context.Values["data.path"] is not null),
        };

        // Skipped files are read too, so that a scenario and its resolved form name the same data. Only the user's need not be logs.
        var tables = Array.ConvertAll(files, file => (file.Name, Table: TableFile.Read(context.Files, file.Path)));
        var logs = tables.Where(file => !context.Get(Skip).Contains(file.Name))
            .Select(file => (file.Name, file.Table.Path, Log: SnrLog.Read(file.Table, choices))).ToArray();
        var hasSnr = logs.Any(file => file.Log.Traces.Length > 0);
        var skipped = context.Derive(Skip, [.. logs.Where(file => hasSnr && file.Log.Traces.Length == 0).Select(file => file.Name)]);
        logs = Array.FindAll(logs, file => !skipped.Contains(file.Name));
        if (logs.FirstOrDefault(file => file.Log.Traces.Length == 0) is { Path: { } empty })
        {
            throw new InputException($"{empty}: no row has an SNR. {(hasSnr ? "Add its name to radio.trace_skip" : "Use another log")}.");
        }

        if (logs.Length == 0)
        {
            throw context.Error(
                Source, $"there is no log to replay at {source}. Set radio.trace to a file, or to a folder of .csv or .tsv files.");
        }

        Describe(context, source, [.. logs.Select(file => file.Log)], skipped);
        return [.. logs.SelectMany(file => file.Log.Traces)];
    }

    private static (string Path, string Name)[] Find(RunContext context, string source)
    {
        if (TableFolder.IsFile(context.Files, source))
        {
            return [(context.Files.List(source)[0], Path.GetFileName(source))];
        }

        var own = TableFolder.List(context.Files, source, false);
        var all = TableFolder.List(context.Files, source, true);
        if (context.Get(Subfolders) is { } isWanted)
        {
            return isWanted ? all : own;
        }

        if (!own.Any(all.Contains))
        {
            return all;
        }

        if (all.Length > own.Length)
        {
            context.Warn($"The subfolders of {Path.GetFileName(source)} hold {Wording.Count(all.Length - own.Length, "table")} "
                + $"that the trace leaves out. Set {Subfolders.Key} to true to replay them too, or to false if they are no logs.");
        }

        return own;
    }

    private static void Describe(RunContext context, string source, SnrLog[] logs, string[] skipped)
    {
        var traces = logs.SelectMany(log => log.Traces).ToArray();
        var spacing = traces[0].HasTimes ? $", {Wording.Number(Math.Round(traces[0].Spacing, 6))} s apart" : "";
        string[] sentences =
        [
            $"{Path.GetFileName(Path.TrimEndingDirectorySeparator(source))}: {Wording.Count(traces.Length, "log")} with "
            + $"{Wording.Count(logs.Sum(log => (long)log.Values), "value")}{spacing}; "
            + $"{string.Join("; ", logs.Select(log => log.Columns).Distinct().Take(3))}.",
            .. skipped.Length > 0 ? [$"Left out of the trace, by {Skip.Key}: {ColumnText.List(skipped)}."] : Array.Empty<string>(),
            .. ColumnText.PassedOver(logs.SelectMany(log => log.PassedOver)),
        ];
        context.DescribeInput(string.Join(' ', sentences));
        if (logs.Select(log => log.Warning).OfType<string>().FirstOrDefault() is { } warning)
        {
            context.Warn(warning);
        }
    }
}
