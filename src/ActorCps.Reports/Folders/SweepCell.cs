namespace ActorCps.Experiments;

/// <summary>One combination of a sweep's values.</summary>
/// <param name="Name">Its number, from 1, which is also the name of its folder.</param>
/// <param name="Values">The value of each varied key, as it was given.</param>
/// <param name="Folder">Its run folder.</param>
/// <param name="Summary">Its results so far; null if it has not started.</param>
/// <param name="Error">Why it failed; null if it did not.</param>
public sealed record SweepCell(string Name, IReadOnlyList<string> Values, string Folder, ExperimentSummary? Summary, string? Error)
{
    /// <summary>"finished", "failed" or "unfinished".</summary>
    public string Status => Error is not null ? "failed" : Summary is { Complete: true } ? "finished" : "unfinished";
}
