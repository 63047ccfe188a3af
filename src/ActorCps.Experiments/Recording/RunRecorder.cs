using System.Text.Json;
using ActorCps.Actors;
using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>Writes one run's rounds, offers, faults and checkpoints into its spool.</summary>
/// <param name="run">The run.</param>
/// <param name="spool">Its files.</param>
/// <param name="trace">Whether to write every offer.</param>
/// <param name="grantMap">Counts the grants for the report; null in a run of which it draws neither those nor the offers.</param>
internal sealed class RunRecorder(RunHeading run, RunSpool spool, bool trace, GrantMap? grantMap)
{
    private const int MapRounds = 500;
    private const int SampleSize = 1500;
    private const int SampleRound = 5;

    private static readonly string[] Outcomes = Array.ConvertAll(Enum.GetNames<Outcome>(), JsonNamingPolicy.KebabCaseLower.ConvertName);
    private static readonly string[] Messages = ["", "broadcast", "report", "grant", "upload", "ack", "command"];

    private readonly CsvRows rows = new(run.Policy, run.Seed);

    public RoundDetail Detail { get; } = grantMap is null
        ? new(trace)
        : new(trace, SampledRound: Math.Min(SampleRound, run.Rounds), GrantsEvery: (run.Rounds + MapRounds - 1) / MapRounds);

    public static string Header(string table, Application application, RadioColumns radio) => "policy,seed," + table switch
    {
        RunFiles.Rounds => "round,goal,offered,granted,delivered,blocks_used,blocks_budget,utility,utility_granted,utility_bound,too_large,"
            + $"report_blocks,bits,energy_j,fairness,age,starved{radio.OfRounds},faults"
            + string.Concat(application.Measures.Select(name => "," + CsvText.Escape(name))),
        RunFiles.Offers or RunFiles.OfferSample => "round,device,item,gain,bits,blocks,utility,granted,outcome,encoding,first_block"
            + radio.OfOffers,
        RunFiles.Faults => "round,device,fault,kind,message,value,item",
        RunFiles.Events => "round,event,node,detail",
        RunFiles.Absences => "first_device,last_device,first_round,last_round",
        RunFiles.Loops => "round,device,level,cost,outcome,commanded",
        RunFiles.CostByAge => "round,age,loops,cost",
        RunFiles.CellTotals => RadioColumns.CellTotals,
        RunFiles.SinrCounts => RadioColumns.SinrCounts,
        _ => "round,counts",
    };

    /// <summary>The run's last checkpoint, if it has one, with its totals read back.</summary>
    public Checkpoint? Resume(RunTotals totals) => spool.LoadCheckpoint((reader, format) =>
    {
        totals.Load(reader, format);
        return Checkpoint.Read(reader, format);
    });

    public void Save(Checkpoint checkpoint, RunTotals totals) => spool.SaveCheckpoint(writer =>
    {
        totals.Save(writer);
        checkpoint.Write(writer);
    });

    public void Record(RoundReport report)
    {
        WriteOffers(RunFiles.Offers, report, Detail.Traces ? report.Offers.Count : 0);
        WriteOffers(RunFiles.OfferSample, report, report.Round == Detail.SampledRound ? Math.Min(SampleSize, report.Offers.Count) : 0);
        foreach (var fault in report.Faults)
        {
            rows.Begin().Add(report.Round).AddIfAny(fault.Device).Add(fault.Fault).Text(run.FaultKinds[fault.Fault])
                .Text(Messages[(int)fault.Message]).Add(fault.Value).AddIfAny(fault.Item).End();
        }

        Flush(RunFiles.Faults);
        if (grantMap is not null && Detail.WantsGrants(report.Round))
        {
            rows.Begin().Add(report.Round).Text(string.Join(' ', grantMap.Count(report))).End();
            Flush(RunFiles.GrantMap);
        }

        WriteLoops(report);
        var uplink = report.Uplink;
        rows.Begin().Add(report.Round).Add(double.IsFinite(report.Goal) ? report.Goal : double.NaN).Add(report.Offered).Add(report.Granted)
            .Add(report.Delivered).Add(report.BlocksUsed).Add(report.BlocksBudget).Add(report.Utility).Add(uplink.UtilityGranted)
            .Add(uplink.UtilityBound).Add(uplink.TooLarge).Add(uplink.ReportBlocks).Add(report.Bits).Add(uplink.EnergyJ)
            .Add(uplink.Fairness).Add(uplink.MeanAge).Add(uplink.Starved);
        run.Radio.Add(rows, report);
        rows.Add(report.Faults.Count);
        foreach (var measure in report.Result.Measures)
        {
            rows.Add(measure);
        }

        rows.End();
        Flush(RunFiles.Rounds);
    }

    public void Record(int round, NodeEvent happened)
    {
        rows.Begin().Add(round).Text(happened.Event).Text(happened.Node).Text(happened.Detail).End();
        Flush(RunFiles.Events);
    }

    public void Finish(RunEnd end, CellTotals cells)
    {
        run.Radio.WriteCellTotals(rows, cells);
        Flush(RunFiles.CellTotals);
        RadioColumns.WriteSinrCounts(rows, cells);
        Flush(RunFiles.SinrCounts);
        foreach (var absence in end.Absences)
        {
            rows.Begin().Add(absence.FirstDevice).Add(absence.LastDevice).Add(absence.FirstRound).Add(absence.LastRound).End();
        }

        Flush(RunFiles.Absences);
        foreach (var (name, content) in end.Artifacts)
        {
            var safe = string.Concat(
                $"{run.Policy}-seed{run.Seed}-{name}".Select(c => char.IsLetterOrDigit(c) || c is '-' or '.' ? c : '_'));
            var folder = Path.Combine(spool.Root, RunFiles.Artifacts);
            RunFiles.Writing(folder, () => Directory.CreateDirectory(folder));
            RunFiles.Replace(Path.Combine(folder, safe), file => file.Write(content));
        }
    }

    /// <summary>Writes so many of the round's offers, evenly spaced.</summary>
    private void WriteOffers(string table, RoundReport report, int count)
    {
        var encodings = run.Application.Encodings;
        for (var i = 0; i < count; i++)
        {
            var record = report.Offers[(int)((long)i * report.Offers.Count / count)];
            var offer = record.Offer;
            rows.Begin().Add(report.Round).Add(offer.Device).Add(offer.Item).Add(offer.Gain).Add(offer.Bits)
                .AddIfAny(offer.Blocks == Radio.NoSignal ? -1 : offer.Blocks).Add(offer.Utility).Add(record.Granted ? 1 : 0)
                .Text(Outcomes[(int)record.Outcome]).Text(encodings[offer.Encoding]).AddIfAny(record.FirstBlock);
            run.Radio.Add(rows, record);
            rows.End();
        }

        Flush(table);
    }

    private void WriteLoops(RoundReport report)
    {
        foreach (var (device, effect, upload) in report.Loops)
        {
            rows.Begin().Add(report.Round).Add(device).Add(effect.Level).Add(effect.Cost).Text(Outcomes[(int)upload])
                .Add(effect.WasCommanded ? 1 : 0).End();
        }

        Flush(RunFiles.Loops);
        foreach (var (age, loops, cost) in report.CostByAge)
        {
            rows.Begin().Add(report.Round).Add(age).Add(loops).Add(cost).End();
        }

        Flush(RunFiles.CostByAge);
    }

    private void Flush(string table)
    {
        if (!rows.Written.IsEmpty)
        {
            spool.Append(table, rows.Written);
            rows.Clear();
        }
    }
}
