using System.Collections.Concurrent;

namespace ActorCps.Experiments;

/// <summary>
/// Works through a sweep's cells. A few are open at once and their runs draw on one set of slots, so that no core idles
/// while a cell's last run ends. Nothing of a cell is kept once it is closed.
/// </summary>
internal sealed class SweepRunner(SweepPlan plan, RunOptions options, SweepFolder folder)
{
    private readonly ConcurrentDictionary<int, double> doneOfOpen = [];
    private int closed;

    public async Task<IEnumerable<SweepCell>> RunAsync(CancellationToken cancel)
    {
        await using var own = options.Host is null ? RunHost.Local() : null;
        var host = own ?? options.Host!;
        var emulator = await host.StartAsync(options.Catalog, cancel);
        var jobs = ExperimentRunner.JobsFor(emulator, options, plan.MostDevices, plan.MostBytes);
        using var slots = new SemaphoreSlim(jobs);

        // The sweep has checked the user's code for all its cells.
        var shared = options with
        {
            Host = host,
            Jobs = jobs,
            Slots = slots,
            Overwrite = true,
            AllowChangedCode = true,
        };
        try
        {
            await Parallel.ForAsync(
                0, plan.Cells, new ParallelOptions { MaxDegreeOfParallelism = jobs, CancellationToken = cancel },
                (cell, stop) => RunCellAsync(cell, shared, stop));
        }
        catch (Exception error) when (error is OperationCanceledException or RunFailedException)
        {
            SweepPage.Write(folder);
            throw;
        }

        SweepPage.Write(folder);
        return folder.Cells;
    }

    private async ValueTask RunCellAsync(int cell, RunOptions shared, CancellationToken cancel)
    {
        var path = folder.FolderOf(cell);
        var own = shared with { Folder = path, OnRound = options.OnRound is null ? null : round => ShowProgress(cell, round) };
        folder.SetError(cell, null);
        try
        {
            await (File.Exists(Path.Combine(path, RunFiles.Progress))
                ? Experiment.ResumeAsync(path, own, cancel)
                : Experiment.RunAsync(plan.ScenarioOf(cell), own, cancel));
        }
        catch (Exception error) when (error is RunFailedException or InputException)
        {
            cancel.ThrowIfCancellationRequested();
            folder.SetError(cell, error.Message);
            if (error is RunFailedException { SpoilsLaterRuns: true })
            {
                throw;
            }
        }

        doneOfOpen.TryRemove(cell, out _);
        Interlocked.Increment(ref closed);
    }

    private void ShowProgress(int cell, RoundProgress round)
    {
        doneOfOpen[cell] = round.Done;
        options.OnRound!(round with { Done = Math.Min(1, (closed + doneOfOpen.Sum(open => open.Value)) / plan.Cells) });
    }
}
