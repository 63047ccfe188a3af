namespace ActorCps.Experiments;

/// <summary>state/progress.json: how much of a run folder is final.</summary>
/// <param name="Format">The version of the run folder's format.</param>
/// <param name="Trace">Whether offers.csv is written.</param>
/// <param name="ScenarioHash">A hash of scenario.toml, since checkpoints fit only the scenario that made them.</param>
/// <param name="Data">The digest of the data that the runs read.</param>
/// <param name="Runs">How many runs there are.</param>
/// <param name="Finished">How many of them are in the tables, whole.</param>
/// <param name="Lengths">The length of each table, and then of runs.jsonl, at that point.</param>
internal sealed record FolderProgress(int Format, bool Trace, string ScenarioHash, string Data, int Runs, int Finished, long[] Lengths);
