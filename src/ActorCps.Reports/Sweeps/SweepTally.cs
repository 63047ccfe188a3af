namespace ActorCps.Experiments;

/// <summary>Counts how a sweep's cells came out, and says it in words.</summary>
internal sealed class SweepTally(SweepManifest manifest)
{
    private const int ListedFailures = 5;
    private const int ListedNotices = 8;

    private readonly OrderedDictionary<string, int> leads = [];
    private readonly List<string> failures = [];
    private readonly OrderedDictionary<string, (int First, int Count)> warned = [];
    private readonly HashSet<string> varying = [];
    private readonly List<string> inputs = [];
    private List<string>? alwaysBehind;
    private int cells, open, unfinished;

    public int Failed { get; private set; }

    /// <summary>The first finished cell, which stands for all in its goal, targets, policies and seeds.</summary>
    public Comparison? First { get; private set; }

    /// <summary>How the cells' inputs were read, each different way once.</summary>
    public IReadOnlyList<string> Inputs => inputs;

    /// <summary>The sweep's own warnings, and one of each kind that the cells have, with where it holds.</summary>
    public IEnumerable<string> Warnings => (manifest.CodeChanges ?? []).Concat(warned.Select(warning => warning.Value switch
    {
        var (_, count) when count == cells && !varying.Contains(warning.Key) => warning.Key,
        (var first, 1) => $"In {manifest.Describe(first)}: {warning.Key}",
        var (first, count) => $"In {manifest.Describe(first)}, and likewise in {Wording.Count(count - 1, "other")}: {warning.Key}",
    }));

    /// <summary>The <see cref="Warnings"/> of a whole folder.</summary>
    public static IEnumerable<string> WarningsOf(SweepFolder folder)
    {
        var tally = new SweepTally(folder.Manifest);
        foreach (var cell in folder.Cells)
        {
            tally.Collect(cell.Summary, tally.cells);
            tally.cells++;
        }

        return tally.Warnings;
    }

    /// <summary>Counts the next cell. Returns its comparison if it is finished, and the policies that may be the best in it.</summary>
    public (Comparison? Comparison, string Best) Add(SweepCell cell)
    {
        Collect(cell.Summary, cells);
        cells++;
        if (cell.Status != "finished")
        {
            unfinished += cell.Error is null ? 1 : 0;
            if (cell.Error is not null && ++Failed <= ListedFailures)
            {
                failures.Add($"{manifest.Describe(cells - 1)} failed: {cell.Error}");
            }

            return (null, cell.Status);
        }

        var comparison = new Comparison(cell.Summary!);
        First ??= comparison;
        var contest = comparison.OnGoal;
        var close = comparison.Seeds > 1 ? contest.Unsettled : contest.Margins.Where(margin => margin.IsTie);
        var best = comparison.Policies.Where(policy => policy == contest.Leader || close.Any(margin => margin.Rival == policy.Name))
            .Select(policy => policy.Name).ToList();
        alwaysBehind = [.. (alwaysBehind ?? comparison.Policies.Where(policy => !policy.Bound).Select(policy => policy.Name)).Except(best)];
        if (best is [var winner])
        {
            leads[winner] = leads.GetValueOrDefault(winner) + 1;
        }
        else
        {
            open++;
        }

        return (comparison, best.Count == 0 ? "none" : best.Count > 2 ? "unclear" : string.Join(" or ", best));
    }

    public Verdict ToVerdict()
    {
        if (First is null)
        {
            return new("No cell has finished.", Troubles());
        }

        var ranked = leads.OrderByDescending(lead => lead.Value).ToList();
        if (unfinished > 0)
        {
            var lead = ranked.Count > 0 ? $" So far {ranked[0].Key} is best in {Figures.Of(ranked[0].Value)}." : "";
            return new($"Unfinished: {Share(cells - unfinished)} are done.{lead}", Troubles());
        }

        var undecided = $"There is no clear winner in {Share(open)}.";
        if (ranked.Count == 0)
        {
            return new(undecided, [.. Losers(), .. Troubles()]);
        }

        if (First.Policies.Count(policy => !policy.Bound) == 1)
        {
            return new(
                $"The {First.GoalName} of {ranked[0].Key} against {Figures.List(manifest.Axes.Select(axis => axis.Key))}.", Troubles());
        }

        var where = Share(ranked[0].Value) + string.Concat(ranked.Skip(1).Select(lead => $", {lead.Key} in {Figures.Of(lead.Value)}"));
        var decided = First.Seeds == 1
            ? $"On one seed, {ranked[0].Key} has the best {First.GoalName} in {where}."
            : $"{ranked[0].Key} wins on {First.GoalName} in {where}.";
        string[] sentences = open == 0 ? [decided] : open > ranked[0].Value ? [undecided, decided] : [decided, undecided];
        return new(sentences[0], [.. sentences[1..], .. Losers(), .. Troubles()]);
    }

    /// <summary>Warnings that differ only in their figures are of one kind.</summary>
    private void Collect(ExperimentSummary? summary, int cell)
    {
        static string KindOf(string warning) => string.Concat(warning.Where(char.IsLetter));

        inputs.AddRange([.. (summary?.Inputs ?? []).Except(inputs).Take(ListedNotices - inputs.Count)]);
        foreach (var warning in (summary?.Warnings ?? []).DistinctBy(KindOf))
        {
            var like = warned.Keys.FirstOrDefault(known => KindOf(known) == KindOf(warning)) ?? warning;
            var (first, count) = warned.GetValueOrDefault(like, (cell, 0));
            warned[like] = (first, count + 1);
            if (like != warning)
            {
                varying.Add(like);
            }
        }
    }

    private string[] Losers() => alwaysBehind is [_, ..] && (open > 0 || leads.Count > 1)
        ? [$"{Figures.List(alwaysBehind)} {(alwaysBehind.Count == 1 ? "is" : "are")} behind in every finished cell."]
        : [];

    private List<string> Troubles()
    {
        List<string> troubles = unfinished > 0 ? [$"Not finished: {Share(unfinished)}.", .. failures] : [.. failures];
        if (Failed > failures.Count)
        {
            troubles.Add($"{Wording.Count(Failed - failures.Count, "more cell")} failed; sweep.csv says why.");
        }

        return troubles;
    }

    private string Share(int some) => $"{Figures.Of(some)} of {Wording.Count(cells, "cell")}";
}
