namespace ActorCps.Experiments;

/// <summary>The running sums behind a <see cref="RunSummary"/>. They take the same memory however long the run.</summary>
internal sealed class RunTotals(RunHeading run)
{
    private readonly double[] targets = run.Targets;
    private readonly int[] reachedAt = new int[run.Targets.Length];
    private readonly double[] sums = new double[Enum.GetValues<Sum>().Length];
    private readonly bool[] hasStruck = new bool[run.FaultKinds.Length];
    private readonly (double Blocks, double Joules)[] spentAt = new (double, double)[run.Targets.Length];
    private RoundReport? last;

    /// <summary>NaN in a run that goes on from a checkpoint before format 3, which did not count them.</summary>
    private double blocks;

    private enum Sum
    {
        Goal,
        Delivered,
        Utility,
        Bits,
        Energy,
        Age,
        Faults,
    }

    /// <summary>Null in a run that goes on from a checkpoint of format 1, which has none.</summary>
    public OfferTally? Offers { get; private set; } = new();

    public CellTotals Cells { get; } = new();

    public void Add(RoundReport report)
    {
        Cells.Add(report);
        last = report;
        Offers = Offers?.Add(report.Uplink);
        blocks += report.BlocksUsed;
        ReadOnlySpan<double> terms =
            [report.Goal, report.Delivered, report.Utility, report.Bits, report.Uplink.EnergyJ, report.Uplink.MeanAge, report.Faults.Count];
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += terms[i];
        }

        for (var i = 0; i < report.Faults.Count; i++)
        {
            hasStruck[report.Faults[i].Fault] = true;
        }

        for (var i = 0; i < targets.Length; i++)
        {
            var isReached = run.Goal.LowerIsBetter ? report.Goal <= targets[i] : report.Goal >= targets[i];
            if (reachedAt[i] == 0 && isReached)
            {
                reachedAt[i] = report.Round;
                spentAt[i] = (blocks, sums[(int)Sum.Energy]);
            }
        }
    }

    /// <summary>A checkpoint is never that of the last round, so a resumed run has a round of its own by now.</summary>
    public RunSummary Summarise()
    {
        var final = last!;
        var finalMeasures = run.Application.FinalMeasures;
        var diverged = !double.IsFinite(final.Goal);
        double Mean(Sum sum) => Math.Clamp(sums[(int)sum] / final.Round, double.MinValue, double.MaxValue);

        return new()
        {
            Policy = run.Policy,
            Seed = run.Seed,
            Rounds = final.Round,
            Fingerprint = final.Fingerprint,
            Status = diverged ? "diverged" : final.Result.Converged ? "converged" : "completed",
            Bound = run.IsBound,
            GoalMean = diverged ? null : Mean(Sum.Goal),
            GoalFinal = diverged ? null : final.Goal,
            DeliveredMean = Mean(Sum.Delivered),
            UtilityMean = Mean(Sum.Utility),
            BitsMean = Mean(Sum.Bits),
            EnergyMeanJ = Mean(Sum.Energy),
            Fairness = final.Uplink.Fairness,
            AgeMean = Mean(Sum.Age),
            Starved = final.Uplink.Starved,
            RoundsToTarget = Array.ConvertAll(reachedAt, round => round == 0 ? default(int?) : round),
            CostToTarget = targets.Length > 0 && !double.IsNaN(blocks) ? [.. reachedAt.Select(CostOf)] : null,
            Radio = Cells.Summarise(),
            Faults = (long)sums[(int)Sum.Faults],
            Cause = final.Result.Cause,
            FinalMeasures = finalMeasures.Count == 0
                ? null
                : finalMeasures.Where(name => double.IsFinite(final.Measure(name))).ToDictionary(name => name, final.Measure),
            OfferTally = Offers,
            IdleFaults = Offers is null ? null : [.. Enumerable.Range(0, hasStruck.Length).Where(fault => !hasStruck[fault])],
        };
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray(sums);
        writer.WriteArray(reachedAt);
        writer.Write(Offers is not null);
        Offers?.Write(writer);
        writer.WriteArray(hasStruck);
        writer.Write(blocks);
        writer.WriteArray(spentAt);
        Cells.Save(writer);
    }

    public void Load(BinaryReader reader, int format)
    {
        reader.ReadInto(sums.AsSpan());
        reader.ReadInto(reachedAt.AsSpan());
        Offers = format >= 2 && reader.ReadBoolean() ? OfferTally.Read(reader) : null;
        if (format >= 2)
        {
            reader.ReadInto(hasStruck.AsSpan());
        }

        blocks = format >= 3 ? reader.ReadDouble() : double.NaN;
        if (format >= 3)
        {
            reader.ReadInto(spentAt.AsSpan());
        }

        if (format >= 4)
        {
            Cells.Load(reader);
        }
    }

    private TargetCost? CostOf(int round, int target) =>
        round == 0 ? null : new(round * run.RoundS, spentAt[target].Blocks, spentAt[target].Joules);
}
