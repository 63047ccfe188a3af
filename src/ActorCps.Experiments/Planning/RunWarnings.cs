namespace ActorCps.Experiments;

/// <summary>What only the finished runs can show: that there was nothing to schedule, nothing arrived, or a fault never struck.</summary>
internal static class RunWarnings
{
    public const string EnlargeUplink = "Raise radio.interval_s or radio.blocks_per_slot.";
    public const string ShrinkUplink = "Lower radio.interval_s or radio.blocks_per_slot.";

    public static IEnumerable<string> Of(IReadOnlyList<RunSummary> runs, ExperimentPlan plan)
    {
        var contenders = runs.Where(run => !run.Bound && run.OfferTally is not null).GroupBy(run => run.Policy).ToArray();
        string Under(IGrouping<string, RunSummary>[] some) =>
            some.Length < contenders.Length ? $" under {Figures.List(some.Select(own => own.Key))}" : "";

        var starved = Array.FindAll(contenders, own => own.All(run => run.OfferTally is { Fitting: 0, TooLarge: > 0 }));
        if (starved.Length > 0)
        {
            yield return NothingFitted([.. starved.SelectMany(own => own).Select(run => run.OfferTally!)], Under(starved), plan);
        }

        var unheard = contenders.Except(starved).Where(own => own.All(run => run.DeliveredMean == 0)).ToArray();
        if (unheard.Length > 0)
        {
            yield return $"No upload was ever taken{Under(unheard)}, so the operator learnt nothing. {Hindrances(plan)}"
                + "Run with --trace, and offers.csv says what became of each offer.";
        }

        // An adaptive policy's offers are alternatives, which need not fit together.
        var ranking = Array.FindAll(contenders, own => !plan.IsAdaptive(own.Key)) is { Length: > 0 } plain ? plain : contenders;
        var fed = ranking.Except(starved).Except(unheard).SelectMany(own => own).Select(run => run.OfferTally!).ToArray();

        // A timetable leaves blocks idle by design.
        var hasTimetable = plan.Policies.Contains("timetable");
        if (!hasTimetable && fed.Any(tally => tally.Fitting > 0) && fed.All(tally => tally.ContestedRounds == 0))
        {
            var which = fed.Any(tally => tally.TooLarge > 0) ? "Every offer that could fit a round fitted" : "Everything fitted";
            var tooLarge = fed.Sum(tally => tally.FewestBlocks == Radio.NoSignal ? 0 : tally.TooLarge);
            var areMostTooLarge = tooLarge > fed.Sum(tally => tally.Fitting);
            var where = plan.Cells > 1 ? "every cell and round" : "every round";
            yield return $"{which} the {Wording.Count(plan.Budget, "block")} together, in {where}, so the policies cannot differ "
                + $"by what they rank first. {(areMostTooLarge ? EnlargeUplink : ShrinkUplink)}";
        }

        double Share(IGrouping<string, RunSummary> own, Func<RadioTally, long> part, Func<RadioTally, long> whole) =>
            (double)own.Sum(run => run.Radio is null ? 0 : part(run.Radio)) / own.Sum(run => run.Radio is null ? 0 : whole(run.Radio));

        var weak = contenders.Except(starved).Where(own => Share(own, all => all.OffersWithoutSignal, all => all.Offers) > 0.2).ToArray();
        if (weak.Length > 0)
        {
            yield return $"Over a fifth of the offers had no signal{Under(weak)}, so no policy could grant them. {Strengthen(plan)}";
        }

        var garbled = Array.FindAll(contenders, own => Share(own, all => all.Undecoded, all => all.Uploads) > 1.0 / 3);
        if (garbled.Length > 0)
        {
            yield return $"The radio could not make out over a third of the uploads{Under(garbled)}. Run more rounds, so that the base "
                + "stations learn the interference, or set radio.rate = \"mcs\" with retransmissions, or raise "
                + "network.interference_margin_db.";
        }

        foreach (var broken in runs.Where(run => run.Cause is not null).GroupBy(run => run.Policy))
        {
            var others = broken.Count() > 1 ? $", and likewise on {Wording.Count(broken.Count() - 1, "other")}" : "";
            yield return $"Under {broken.Key} on seed {broken.First().Seed}{others}: {broken.First().Cause}";
        }

        foreach (var (index, fault) in plan.Resolved.Faults.Index())
        {
            // A probability of 0 is meant: it is how a sweep gets its baseline.
            var name = $"Fault {index} ({fault.Kind})";
            var isKnown = fault.Values.Get(FaultKeys.Probability) == 0
                || plan.Warnings.Any(warning => warning.StartsWith(name, StringComparison.Ordinal));
            if (!isKnown && runs.Count > 0 && runs.All(run => run.IdleFaults?.Contains(index) == true))
            {
                yield return $"{name} never struck in {Wording.Count(runs.Count, "run")}. "
                    + "Check its probability, rounds, share and message.";
            }
        }
    }

    /// <summary>How to give weak devices a signal.</summary>
    public static string Strengthen(ExperimentPlan plan)
    {
        var values = plan.Resolved.Values;
        var power = values.IsSet(NetworkKeys.TargetPower)
            ? "Raise network.p0_dbm or network.max_power_dbm, lower network.device_blocks"
            : "Raise radio.power_w";
        return values.Get(LinkModels.Key) == "mcs" ? $"{power}, or raise radio.repetitions." : $"{power}, or set radio.rate = \"shannon\".";
    }

    /// <summary>What in the scenario can take blocks or uploads away, each as a sentence.</summary>
    private static string Hindrances(ExperimentPlan plan)
    {
        var reports = plan.ChargesReports ? "Reports take their blocks first: lower radio.report_bits, or enlarge the uplink. " : "";
        return reports + (plan.HasFaults ? "A fault may be too strong: its probability is 1 unless it is set. " : "");
    }

    private static string NothingFitted(OfferTally[] tallies, string under, ExperimentPlan plan)
    {
        var offers = Wording.Number(tallies.Sum(tally => tally.TooLarge));
        var fewest = tallies.Min(tally => tally.FewestBlocks);
        var start = $"No offer ever fitted{under}, so nothing was uploaded: ";
        if (fewest == Radio.NoSignal)
        {
            return $"{start}the channel was too weak to carry any of the {offers} offers, on any number of blocks. {Strengthen(plan)}";
        }

        var need = $"{start}the smallest of the {offers} offers needed {Wording.Number(fewest)} blocks";
        return fewest > plan.Budget
            ? $"{need}, and a round has {Wording.Number(plan.Budget)}. {EnlargeUplink}"
            : $"{need}, and fewer were left of the round's {Wording.Number(plan.Budget)}. {Hindrances(plan)}".TrimEnd();
    }
}
