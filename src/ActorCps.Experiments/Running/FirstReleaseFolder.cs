using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>
/// Checks a run folder of release 0.1.0, which recorded less: the hashes of its data without their roles, the builds of its
/// plug-ins in one hash, and of a policy program only its command.
/// </summary>
internal static class FirstReleaseFolder
{
    /// <summary>The user's parts that are no longer what they were.</summary>
    public static string[] CodeChanges(string folder, FolderProgress progress, ExperimentPlan plan, RunOptions options)
    {
        var command = Experiment.ReadSummary(folder).Command;
        var programs = options.Catalog.UserCode.Keys.OfType<ProgramPolicy>().ToDictionary(program => Catalog.TitleOf(program));
        if (programs.Keys.Any(plan.Code.ContainsKey))
        {
            options.Tell(
                NoticeKind.Note, $"{folder} does not record the files of its policy programs, so only their commands are checked.");
        }

        return [.. plan.Code.Keys.Where(part => programs.TryGetValue(part, out var program)
            ? !command.Contains(((IProgramPart)program).Option, StringComparison.Ordinal)
            : plan.UserCode != progress.UserCode)];
    }

    /// <summary>
    /// Runs the first round again, and refuses to go on if it differs from the recorded one. That shows files which have changed
    /// places, and a table which that release read otherwise.
    /// </summary>
    public static async Task CheckFirstRoundAsync(string folder, ExperimentPlan plan, RunOptions options, CancellationToken cancel)
    {
        var mayDifferByChance = plan.UserCode is not null || plan.Resolved.Values.Get(GeneralKeys.OnNodeLoss) == "drop";
        using var rows = new ResultRows(folder, RunFiles.Rounds);
        if (plan.Data.Count == 0 || mayDifferByChance || !rows.Read())
        {
            return;
        }

        RoundReport? again = null;
        var scenario = plan.Resolved.With([("rounds", 1), ("seeds", 1), ("policies", new[] { plan.Policies[0] })]);
        await Experiment.RunAsync(scenario, new() { Data = options.Data, OnRound = round => again = round.Report }, cancel);
        double[] recorded = [.. ((string[])["goal", "utility_bound", "blocks_used"]).Select(name => rows.Number(rows.Column(name)))];
        if (!recorded.SequenceEqual([again!.Goal, again.Uplink.UtilityBound, again.BlocksUsed]))
        {
            throw new InputException($"The first round of {folder} no longer comes out as recorded, so going on would mix two "
                + $"experiments. Either the files of {ColumnText.List(plan.Data.Keys, most: 4)} have changed places, or release 0.1.0 "
                + "misread them. Put them back, or run scenario.toml anew; `actorcps report` still shows what was run.");
        }
    }
}
