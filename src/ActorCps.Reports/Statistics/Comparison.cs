namespace ActorCps.Experiments;

/// <summary>
/// The policies of one experiment set against each other: the one model behind the closing table, the report and a sweep.
/// It uses only seeds that every policy has finished, so that an unfinished experiment still compares like with like.
/// </summary>
public sealed class Comparison
{
    /// <summary>Compares the runs of a summary.</summary>
    public Comparison(ExperimentSummary summary)
    {
        Summary = summary;
        var names = new List<string>(summary.Policies);
        var finished = new Dictionary<int, int>();
        foreach (var run in summary.Runs)
        {
            finished[run.Seed] = finished.GetValueOrDefault(run.Seed) + 1;
            if (!names.Contains(run.Policy))
            {
                names.Add(run.Policy);
            }
        }

        var paired = summary.Runs.Where(run => finished[run.Seed] == names.Count).ToList();
        Seeds = paired.Count == 0 ? 0 : paired.Count / names.Count;
        Policies = Seeds == 0 ? [] : names.ConvertAll(name => new PolicyResult(paired.FindAll(run => run.Policy == name), summary.Goal));
        OnGoal = new(Policies, policy => policy.Goal, summary.Goal.LowerIsBetter);
    }

    /// <summary>What is compared.</summary>
    public ExperimentSummary Summary { get; }

    /// <summary>How many seeds every policy has finished.</summary>
    public int Seeds { get; }

    /// <summary>Each policy's results, in the scenario's order.</summary>
    public IReadOnlyList<PolicyResult> Policies { get; }

    /// <summary>The policies ranked on the goal.</summary>
    public Contest OnGoal { get; }

    /// <summary>Which policy won, by how much and how surely, in words.</summary>
    public Verdict Verdict => Verdict.Of(this);

    /// <summary>Such as "mean cost" or "final accuracy".</summary>
    internal string GoalName => $"{(Summary.Goal.Converges ? "final" : "mean")} {Summary.Goal.Name}";

    /// <summary>The same, with its unit.</summary>
    internal string GoalLabel => Summary.Goal.Unit.Length > 0 ? $"{GoalName} ({Summary.Goal.Unit})" : GoalName;

    /// <summary>The policies ranked on the rounds to one of <see cref="ExperimentSummary.Targets"/>, counted from 0.</summary>
    public Contest OnTarget(int target) => new(Policies, policy => policy.RoundsTo(target), lowerIsBetter: true);

    /// <summary>The table and the verdict, as the tool prints them, in lines of this many characters.</summary>
    public string ToText(int width = 120) => Seeds == 0
        ? Verdict.Render(width)
        : $"{ComparisonTable.Outcome(this).Render(width)}\n{Verdict.Render(width, Verdict.Basis(this))}";
}
