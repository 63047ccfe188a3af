namespace ActorCps.Experiments;

/// <summary>
/// Foresees a run in which no offer fits, or all do, from the sizes that the application tells and the channel of its first rounds.
/// In a network that depends on the interference, which only a run can show.
/// </summary>
internal static class UplinkForecast
{
    private const int SampledGains = 20_000;

    public static IEnumerable<string> Of(ExperimentPlan plan)
    {
        var runs = plan.FirstSeed.Where(run => !run.Policy.IsBound).ToArray();
        if (runs.Length == 0 || runs[0].HasOwnChannel || runs[0].Network is not null)
        {
            yield break;
        }

        // An adaptive policy's offers are alternatives, which need not fit together.
        var ranking = Array.FindAll(runs, run => !run.Policy.IsAdaptive) is { Length: > 0 } plain ? plain : runs;
        if (Array.TrueForAll(runs, run => FewestBlocks(run) > plan.Budget))
        {
            var fewest = runs.Min(FewestBlocks);
            yield return fewest == Radio.NoSignal
                ? $"No offer is likely to fit: the channel is too weak to carry anything. {RunWarnings.Strengthen(plan)}"
                : $"No offer is likely to fit: on the best channel one needs {Wording.Number(fewest)} blocks, and a round has "
                    + $"{Wording.Number(plan.Budget)}. {RunWarnings.EnlargeUplink}";
        }
        else if (Array.TrueForAll(ranking, run => !(run.Devices > run.Station.Terms.MaxGrants) && MostBlocks(run) <= plan.Budget))
        {
            yield return $"Everything is likely to fit: all offers together need up to {Wording.Number(ranking.Max(MostBlocks))} of a "
                + $"round's {Wording.Number(plan.Budget)} blocks, so the policies cannot differ by what they rank first. "
                + RunWarnings.ShrinkUplink;
        }
    }

    /// <summary>What the smallest offer needs on the best channel of the sample. The search ends at one that fits.</summary>
    private static long FewestBlocks(RunPlan run)
    {
        var (devices, rounds) = SampleOf(run);
        var fewest = run.Workload.Traits.LeastOfferBits is null ? 0 : Radio.NoSignal;
        for (var draw = 0; draw < devices * rounds && fewest > run.Radio.Budget; draw++)
        {
            fewest = Math.Min(fewest, Blocks(run, run.Workload.Traits.LeastOfferBits!.Value, draw % devices, 1 + (draw / devices)));
        }

        return fewest;
    }

    /// <summary>What all offers need in the worst round of the sample. The search ends once that is over the budget.</summary>
    private static double MostBlocks(RunPlan run)
    {
        var (devices, rounds) = SampleOf(run);
        var most = run.Workload.Traits.OnlyOfferBits is null ? double.MaxValue : 0;
        for (var round = 1; round <= rounds && most <= run.Radio.Budget; round++)
        {
            var blocks = 0.0;
            for (var device = 0; device < devices && most <= run.Radio.Budget; device++)
            {
                blocks += Blocks(run, run.Workload.Traits.OnlyOfferBits!.Value, device, round);
                most = Math.Max(most, Math.Ceiling(blocks * run.Devices / devices));
            }
        }

        return most;
    }

    private static (int Devices, int Rounds) SampleOf(RunPlan run)
    {
        var devices = Math.Min(run.Devices, SampledGains);
        return (devices, Math.Min(run.Rounds, SampledGains / devices));
    }

    private static long Blocks(RunPlan run, long bits, int device, int round) =>
        Radio.Blocks(bits, run.Radio.BitsPerBlock(run.Radio.Gain(device, round)));
}
