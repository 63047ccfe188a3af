namespace ActorCps.Data;

/// <summary>Joins the meter files of a folder. They may divide the meters among them, or the time, or both.</summary>
internal static class MeterFolder
{
    public static MeterExport Join(IReadOnlyList<(TableFile File, string Name)> files, MeterChoices choices)
    {
        // What is passed over need not be in every file.
        choices = choices with { Ignored = choices.Ignored with { MayBeElsewhere = true } };
        List<(string Name, MeterExport Export)> timed = [];
        List<(string Name, MeterTable Table)> untimed = [];
        List<string> others = [];
        foreach (var (file, name) in files)
        {
            if (Nem12.TryRead(file, choices) is { } export)
            {
                timed.Add((name, export));
            }
            else if (new MeterTable(file, choices) is var table && table.Numbers.Length == 0 && choices.Ignored.Names.Length > 0)
            {
                others.Add($"{name} (no column left)");
            }
            else if (table.Time is null && SlotColumns.Find(table)?.Seconds is null)
            {
                untimed.Add((name, table));
            }
            else
            {
                timed.Add((name, table.Read()));
            }
        }

        if (timed.Count + untimed.Count == 0)
        {
            throw new InputException($"{files[0].File.Path}: {TableKeys.Ignore.Key} leaves no readings in any file. Remove a name.");
        }

        if (timed.Count == 0)
        {
            return Merge(InSequence([.. untimed.Select(file => (file.Name, file.Table.Read()))]), others);
        }

        // export.csv is generation only beside a file of consumption.
        var hasConsumption = timed.Exists(file => MeasureOf(file.Name) == Measure.Consumption);
        var loads = timed.FindAll(file => !file.Export.HasNoLoad && !(hasConsumption && MeasureOf(file.Name) == Measure.Generation));
        loads = loads.Count > 0 ? loads : timed;
        others.AddRange(timed.Except(loads).Select(file => $"{file.Name} (no load)"));
        return Merge(loads, [.. others, .. untimed.Select(file => $"{file.Name} (no times)")]);
    }

    private static Measure MeasureOf(string file) => LoadWords.Of(Path.GetFileName(TableFolder.WithoutEnding(file)));

    /// <summary>Without times, a meter's readings in a later file follow those in the earlier ones.</summary>
    private static List<(string Name, MeterExport Export)> InSequence(List<(string Name, MeterExport Export)> files)
    {
        Dictionary<string, double> ends = [];
        MeterSeries Follow(MeterSeries series, string meter)
        {
            var start = ends.GetValueOrDefault(meter);
            ends[meter] = start + series.Times.Length;
            return series with { Meter = meter, Times = Array.ConvertAll(series.Times, time => start + time) };
        }

        return files.ConvertAll(file => (file.Name, file.Export with
        {
            Series = [.. file.Export.Series.Select(series => Follow(
                series, file.Export.MeterSource == "" ? $"{file.Name} {series.Meter}" : series.Meter))],
        }));
    }

    private static MeterExport Merge(List<(string Name, MeterExport Export)> files, List<string> others)
    {
        var first = files[0].Export;
        if (files.Find(file => file.Export.Scale != first.Scale) is ({ } name, { Series: [var other, ..] }))
        {
            throw new InputException($"{other.PlaceOf(0)}: the times of {name} are not of the same kind as those of {files[0].Name}. "
                + "Give all files dates with their offsets, or all without.");
        }

        var meterOf = NameUnnamedMeters(files);
        MeterSeries Named(MeterSeries own, string file) => own.Forward() with { Meter = own.Meter == "" ? meterOf[file] : own.Meter };
        string All(Func<MeterExport, string> words) =>
            ColumnText.List(files.Select(file => words(file.Export)).Where(text => text != "").Distinct());

        MeterSeries[] series = [.. files
            .SelectMany(file => file.Export.Series.Select(own => Named(own, file.Name)))
            .GroupBy(own => (own.Meter, own.Part))
            .Select(pieces => MeterSeries.Join([.. pieces]))];
        return first with
        {
            Layout = $"{Wording.Count(files.Count, "file")}, {All(export => export.Layout)}",
            Series = series,
            MeterSource = meterOf.Count > 0 ? "by file"
                : first.HasColumnAMeter ? ColumnText.List(series.Select(own => own.Meter))
                : All(export => export.MeterSource),
            TimeSource = All(export => export.TimeSource),
            ValueSource = All(export => export.ValueSource),
            PassedOver = [.. files.SelectMany(file => file.Export.PassedOver), .. others],
            Remarks = [.. files.SelectMany(file => file.Export.Remarks).Distinct().Take(3)],
            Warnings = [.. files.SelectMany(file => file.Export.Warnings).Distinct()],
        };
    }

    /// <summary>A file that names no meter is one, unless the files of its folder follow each other in time: then the folder is.</summary>
    private static Dictionary<string, string> NameUnnamedMeters(List<(string Name, MeterExport Export)> files)
    {
        Dictionary<string, string> meterOf = [];
        var unnamed = files.Where(file => file.Export.Series is [{ Meter: "" }, ..]).ToArray();
        foreach (var folder in unnamed.GroupBy(file => file.Name[..Math.Max(0, file.Name.LastIndexOf('/'))]))
        {
            var pieces = folder.Select(file => file.Export.Series[0]).OrderBy(own => own.Times.Min()).ToArray();
            var followEachOther = pieces.Zip(pieces.Skip(1)).All(pair => Continues(pair.First, pair.Second));
            var isOneMeter = followEachOther && (folder.Count() > 1 || folder.Key != "");
            foreach (var (name, _) in folder)
            {
                meterOf[name] = isOneMeter ? folder.Key : TableFolder.WithoutEnding(name);
            }
        }

        return meterOf;
    }

    /// <summary>Two downloads of one meter may share a short stretch, on which they agree.</summary>
    private static bool Continues(MeterSeries earlier, MeterSeries later)
    {
        var end = earlier.Times.Max();
        var start = later.Times.Min();
        var known = earlier.Times.Zip(earlier.Values).Where(reading => reading.First >= start).ToHashSet();
        var shared = later.Times.Zip(later.Values).Where(reading => reading.First <= end).ToArray();
        return 2 * shared.Length <= later.Times.Length && shared.All(known.Contains);
    }
}
