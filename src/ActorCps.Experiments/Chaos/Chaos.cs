namespace ActorCps.Experiments;

/// <summary>Checks the invariants of a scenario under random faults. docs/faults.md lists them.</summary>
public static class Chaos
{
    /// <summary>
    /// Checks the scenario as it is, and then with each seed's random faults in place of its own. The first schedule that breaks an
    /// invariant is made as small as it can be.
    /// </summary>
    /// <returns>Null if no invariant broke.</returns>
    /// <exception cref="InputException">The scenario or its data cannot be used.</exception>
    public static async Task<ChaosFinding?> SearchAsync(
        Scenario scenario, ChaosOptions? chaos = null, RunOptions? options = null, CancellationToken cancel = default)
    {
        chaos ??= new();
        options = (options ?? new()) with { Cancel = cancel };
        var tried = chaos.FullSize ? scenario : ChaosSearch.Miniature(scenario, options.Catalog);
        var added = tried.Values.Keys.Except(scenario.Values.Keys)
            .Select(key => $"{key} = {ValueText.Format(tried.Values[key]!)}")
            .ToList();
        if (added.Count > 0)
        {
            options.Tell(NoticeKind.Note, $"Set small: {string.Join(", ", added)}");
        }

        await using var own = options.Host is null ? RunHost.Local() : null;
        var emulator = await (own ?? options.Host!).StartAsync(cancel);
        return await new ChaosSearch(emulator, options).RunAsync(tried, chaos.Schedules, chaos.OnSchedule, cancel);
    }
}

/// <summary>How far to search.</summary>
public sealed record ChaosOptions
{
    /// <summary>How many random schedules of faults to try; 0 checks only the scenario's own faults.</summary>
    public int Schedules { get; init; } = 100;

    /// <summary>Keep the preset's sizes. Otherwise the keys that the scenario leaves out are set small.</summary>
    public bool FullSize { get; init; }

    /// <summary>Hears how many schedules are done.</summary>
    public Action<int>? OnSchedule { get; init; }
}
