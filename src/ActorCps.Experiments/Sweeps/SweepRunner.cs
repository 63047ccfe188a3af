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
        var emulator = await host.StartAsync(cancel);
        var slots = new RunSlots(emulator, options, plan.Size);

        // The sweep has checked the user's code for all its cells.
        var shared = options with { Host = host, Overwrite = true, Resume = false, AllowChangedCode = true };
        try
        {
            await new Throttle(() => slots.Limit)
                .ForEachAsync(Enumerable.Range(0, plan.Cells), (cell, stop) => RunCellAsync(cell, shared, slots, stop), cancel);
        }
        catch (Exception error) when (error is OperationCanceledException or RunFailedException)
        {
            SweepPage.Write(folder);
            throw;
        }

        SweepPage.Write(folder);
        return folder.Cells;
    }

    private async Task RunCellAsync(int cell, RunOptions shared, RunSlots slots, CancellationToken cancel)
    {
        var path = folder.FolderOf(cell);
        var own = shared with
        {
            Folder = path,
            Cancel = cancel,
            OnRound = options.OnRound is null ? null : round => ShowProgress(cell, round),
        };
        folder.SetError(cell, null);
        try
        {
            await (File.Exists(Path.Combine(path, RunFiles.Progress))
                ? Experiment.GoOnAsync(path, own, slots)
                : Experiment.StartAsync(plan.ScenarioOf(cell), own, slots));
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
