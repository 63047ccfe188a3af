namespace ActorCps.Experiments;

/// <summary>Counts how a sweep's cells came out, and says it in words.</summary>
internal sealed class SweepTally(SweepManifest manifest)
{
    private const int ListedFailures = 5;

    private readonly OrderedDictionary<string, int> leads = [];
    private readonly List<string> failures = [];
    private List<string>? alwaysBehind;
    private int cells, open, unfinished;

    public int Failed { get; private set; }

    /// <summary>The first finished cell, which stands for all in its goal, targets, policies and seeds.</summary>
    public Comparison? First { get; private set; }

    /// <summary>Counts the next cell. Returns its comparison if it is finished, and the policies that may be the best in it.</summary>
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

    private string[] Losers() => alwaysBehind is [_, ..] && (open > 0 || leads.Count > 1)
        ? [$"{Figures.List(alwaysBehind)} {(alwaysBehind.Count == 1 ? "is" : "are")} behind in every finished cell."]
        : [];

    private List<string> Troubles()
    {
        List<string> troubles = unfinished > 0 ? [$"Not finished: {Share(unfinished)}.", .. failures] : [.. failures];
        if (Failed > failures.Count)
        {
            troubles.Add($"{Figures.Count(Failed - failures.Count, "more cell")} failed; sweep.csv says why.");
        }

        return troubles;
    }

    private string Share(int some) => $"{Figures.Of(some)} of {Figures.Count(cells, "cell")}";
}
