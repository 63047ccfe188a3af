namespace ActorCps.Experiments;

/// <summary>Counts how a sweep's cells came out, and says it in words.</summary>
internal sealed class SweepTally(SweepManifest manifest)
{
    private const int ListedFailures = 5;
    private const string Unclear = "unclear";
    private const string Tie = "tie";
    private const string None = "none";

    private readonly OrderedDictionary<string, int> leads = [];
    private readonly List<string> failures = [];
    private int cells, open, unfinished;

    public int Failed { get; private set; }

    /// <summary>The first finished cell, which stands for all in its goal, targets, policies and seeds.</summary>
    public Comparison? First { get; private set; }

    /// <summary>Counts the next cell. Returns its comparison if it is finished, and the best policy or else why there is none.</summary>
    public (Comparison? Comparison, string Best) Add(SweepCell cell)
    {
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
        var undecided = contest.Leader is null ? None
            : contest.Margins.Any(margin => margin.IsTie) ? Tie
            : comparison.Seeds > 1 && contest.Unsettled.Count > 0 ? Unclear
            : null;
        if (undecided is not null)
        {
            open++;
            return (comparison, undecided);
        }

        leads[contest.Leader!.Name] = leads.GetValueOrDefault(contest.Leader.Name) + 1;
        return (comparison, contest.Leader.Name);
    }

    public Verdict ToVerdict()
    {
        string[] findings =
        [
            .. open > 0 && leads.Count > 0 ? [$"There is no clear winner in {Share(open)}."] : Array.Empty<string>(),
            .. unfinished > 0 ? [$"{Share(unfinished)} did not finish yet."] : Array.Empty<string>(),
            .. failures,
            .. Failed > failures.Count ? [$"{Figures.Count(Failed - failures.Count, "more cell")} failed; sweep.csv says why."] : Array.Empty<string>(),
        ];
        if (First is null || leads.Count == 0)
        {
            return new(First is null ? "No cell has finished." : "No cell has a clear winner.", findings);
        }

        var ranked = leads.OrderByDescending(lead => lead.Value).ToList();
        var others = string.Concat(ranked.Skip(1).Select(lead => $", {lead.Key} in {Figures.Of(lead.Value)}"));
        var headline = First.Policies.Count(policy => !policy.Bound) == 1
            ? $"The {First.GoalName} of {ranked[0].Key} against {Figures.List(manifest.Axes.Select(axis => axis.Key))}."
            : First.Seeds == 1 ? $"On one seed, {ranked[0].Key} has the best {First.GoalName} in {Share(ranked[0].Value)}{others}."
            : $"{ranked[0].Key} wins on {First.GoalName} in {Share(ranked[0].Value)}{others}.";
        return new(headline, findings);
    }

    private string Share(int some) => $"{Figures.Of(some)} of {Figures.Count(cells, "cell")}";
}
