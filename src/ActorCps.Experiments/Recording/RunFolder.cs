using System.Diagnostics;
using System.Text;
using System.Text.Json;
using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>
/// A run folder that is being written. The rows of the earliest unfinished run are copied out of its spool as they come,
/// and later runs wait their turn, so the files are the same however runs were interleaved or interrupted.
/// </summary>
internal sealed class RunFolder : IDisposable
{
    /// <summary>The summary is written after each of so many runs. Past them that takes too long, and is done once a second.</summary>
    private const int PromptRuns = 200;

    private static readonly TimeSpan SummaryInterval = TimeSpan.FromSeconds(1);

    private static readonly string[] FileNames = [.. RunFiles.Tables, RunFiles.Runs];

    private readonly string root;
    private readonly FileStream claim;
    private readonly Lock gate = new();
    private readonly AppendedFile[] files;
    private readonly long[] copied = new long[RunFiles.Tables.Length];
    private readonly Dictionary<int, RunSpool> spools = [];
    private readonly Dictionary<int, RunSummary> waiting = [];
    private readonly List<RunSummary> finished = [];
    private FolderProgress progress;
    private ExperimentPlan plan = null!;
    private RadioColumns radioColumns = null!;
    private long summarisedAt = Stopwatch.GetTimestamp();
    private int summarisedRuns;

    private RunFolder(string root, FileStream claim, FolderProgress progress)
    {
        this.root = root;
        this.claim = claim;
        this.progress = progress;
        files = [.. FileNames.Select(name => new AppendedFile(Path.Combine(root, name)))];
    }

    public FolderProgress Progress => progress;

    public bool IsComplete => progress.Finished == progress.Runs;

    public IReadOnlyList<RunSummary> Finished => finished;

    /// <summary>A folder goes on with the order that it began with.</summary>
    public bool SortsGrantMap => progress.GrantMapOrder is not null;

    /// <summary>The results so far. They are not complete until the report is written.</summary>
    private ExperimentSummary Summary
    {
        get
        {
            var summary = plan.Summarise([.. finished]);
            return summary with
            {
                Complete = false,
                Warnings = [.. progress.CodeChanges ?? [], .. summary.Warnings],
                GrantMapOrder = progress.GrantMapOrder,
            };
        }
    }

    public static RunFolder Create(string root, ExperimentPlan plan, RunOptions options, bool isReplay = false)
    {
        var scenario = Encoding.UTF8.GetBytes(TomlWriter.Write(plan.Resolved));
        var progress = new FolderProgress(
            FolderProgress.LatestFormat, options.Trace, FolderProgress.Hash(scenario), plan.DataDigest, plan.RunCount, Finished: 0)
        {
            UserCode = plan.UserCode,
            IsReplay = isReplay,
            DataRoles = plan.Data,
            Code = plan.Code,
            GrantMapOrder = plan.DeviceOrder,
        };
        var first = plan.FirstSeed.First();
        DevicesFile.RefuseStranger(root, first);
        var claim = FolderClaim.ForNew(root, options.Overwrite);
        var folder = new RunFolder(root, claim, progress) { plan = plan, radioColumns = RadioColumns.Of(first) };
        try
        {
            RunFiles.Replace(Path.Combine(root, RunFiles.Scenario), file => file.Write(scenario));
            DevicesFile.Write(root, first);
            folder.WriteProgress();
            folder.WriteSummary();
            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    public static RunFolder Open(string root)
    {
        // The first reading refuses what is no run folder before a lock is put in it; the second is safe from a writer.
        FolderProgress.Read(root);
        return new(root, FolderClaim.ForExisting(root), FolderProgress.Read(root));
    }

    /// <summary>Cuts the tables back to the finished runs. The rows after those are still in the spools.</summary>
    /// <param name="resumed">The folder's scenario.</param>
    /// <param name="changes">A warning if it goes on with other code.</param>
    public void Rewind(ExperimentPlan resumed, string[] changes)
    {
        plan = resumed;
        radioColumns = RadioColumns.Of(plan.FirstSeed.First());

        // A damaged checkpoint is refused now, before anything is run.
        foreach (var run in Enumerable.Range(progress.Finished, progress.Runs - progress.Finished))
        {
            using var spool = Directory.Exists(RunSpool.FolderOf(root, run)) ? new RunSpool(root, run, gate, CopyOut) : null;
        }

        foreach (var (i, file) in files.Index())
        {
            file.CutTo(progress.FileLengths.GetValueOrDefault(FileNames[i]));
        }

        finished.AddRange(SummaryFile.ReadRuns(root, progress.Finished));
        progress = progress with
        {
            DataRoles = plan.Data,
            Code = changes.Length > 0 ? plan.Code : progress.Code ?? plan.Code,
            CodeChanges = changes.Length > 0 ? [.. progress.CodeChanges ?? [], .. changes] : progress.CodeChanges,
        };
        WriteProgress();
        WriteSummary();
    }

    public RunSpool SpoolOf(int run)
    {
        lock (gate)
        {
            spools[run] = new RunSpool(root, run, gate, CatchUp);
            return spools[run];
        }
    }

    public void Complete(int run, RunSummary summary)
    {
        lock (gate)
        {
            spools[run].Dispose();
            waiting[run] = summary;
            while (waiting.Remove(finished.Count, out var next))
            {
                CopyOut();
                Publish(next);
            }

            CatchUp();
        }
    }

    /// <summary>The report comes first, so that a folder whose summary is complete always has one.</summary>
    public ExperimentSummary Finish()
    {
        var summary = Summary with { Complete = true };
        RunReport.Write(root, summary);
        Write(summary);
        return summary;
    }

    /// <summary>Brings the summary up to date after a failure, which may be that of the disk itself.</summary>
    public void TryWriteSummary()
    {
        try
        {
            WriteSummary();
        }
        catch (RunFailedException)
        {
            // The first failure is the one to report.
        }
    }

    public void Dispose()
    {
        Array.ForEach<IDisposable>([.. files, .. spools.Values, claim], open => open.Dispose());
    }

    private void CatchUp()
    {
        CopyOut();
        var isDue = finished.Count <= PromptRuns || Stopwatch.GetElapsedTime(summarisedAt) > SummaryInterval;
        if (finished.Count > summarisedRuns && !IsComplete && isDue)
        {
            WriteSummary();
        }
    }

    private void CopyOut()
    {
        for (var i = 0; i < copied.Length && spools.TryGetValue(finished.Count, out var spool); i++)
        {
            if (spool.Tables[i].Length > copied[i])
            {
                if (files[i].Length == 0)
                {
                    var header = RunRecorder.Header(RunFiles.Tables[i], plan.Application, radioColumns);
                    files[i].Append(Encoding.UTF8.GetBytes(header + "\n"));
                }

                spool.Tables[i].CopyTo(files[i], ref copied[i]);
            }
        }
    }

    private void Publish(RunSummary summary)
    {
        var json = JsonSerializer.Serialize(summary, ResultWriter.Default.RunSummary);
        files[^1].Append(Encoding.UTF8.GetBytes(string.Concat(json.Split('\n', StringSplitOptions.TrimEntries)) + "\n"));
        Array.ForEach(files, file => file.Sync());
        var lengths = FileNames.Zip(files, (name, file) => (name, file.Length)).ToDictionary();
        progress = progress with { Finished = finished.Count + 1, FileLengths = lengths };
        WriteProgress();
        spools.Remove(finished.Count, out var spool);
        finished.Add(summary);
        Array.Clear(copied);
        spool!.Delete();
    }

    private void WriteProgress() =>
        RunFiles.WriteJson(Path.Combine(root, RunFiles.Progress), progress, ResultWriter.Default.FolderProgress);

    private void WriteSummary() => Write(Summary);

    private void Write(ExperimentSummary summary)
    {
        RunFiles.WriteJson(Path.Combine(root, RunFiles.Summary), summary, ResultWriter.Default.ExperimentSummary);
        summarisedAt = Stopwatch.GetTimestamp();
        summarisedRuns = summary.Runs.Count;
    }
}
