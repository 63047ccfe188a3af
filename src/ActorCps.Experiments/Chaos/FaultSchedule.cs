namespace ActorCps.Experiments;

/// <summary>Draws one to five faults that all end by two thirds of a run, and offers simpler versions of them.</summary>
internal static class FaultSchedule
{
    public static Fault[] Draw(RunPlan plan, Catalog catalog)
    {
        var stream = plan.Context.Random.For("chaos").At(0, 0);
        T Pick<T>(params T[] options) => options[stream.Next(options.Length)];
        string? PickChoice(Setting setting) => setting.Choices.Count > 0 ? Pick([.. setting.Choices]) : null;
        string Range(int first, int last)
        {
            var (a, b) = (first + stream.Next(last - first + 1), first + stream.Next(last - first + 1));
            return $"{Math.Min(a, b)}-{Math.Max(a, b)}";
        }

        // A kind that needs a file has none here.
        var kinds = catalog.FaultKinds
            .Where(kind => !kind.Settings.Any(setting => setting.IsPath))
            .Where(kind => kind is not InflateFault || plan.Workload.Flow == UtilityFlow.Reported)
            .ToArray();
        var faults = new Fault[1 + stream.Next(5)];
        foreach (ref var fault in faults.AsSpan())
        {
            var kind = Pick(kinds);
            fault = new Fault(kind.Name);
            foreach (var setting in kind.AllSettings)
            {
                // The name of a user's key tells nothing of its range.
                var isUsersOwn = catalog.IsUserCode(kind) && kind.Settings.Contains(setting) && setting != FaultKeys.Probability;
                object? value = setting.Key switch
                {
                    _ when isUsersOwn => PickChoice(setting),
                    "rounds" => Range(1, Math.Max(1, plan.Rounds * 2 / 3)),
                    "devices" => Pick("all", Range(0, plan.Devices - 1)),
                    "cells" when plan.Cells > 1 => Pick("all", $"{stream.Next(plan.Cells)}", Range(0, plan.Cells - 1)),
                    "probability" => Pick(0.1, 0.3, 0.5, 0.8, 1),
                    "keep_state" => Pick(true, false),
                    "delay_s" => plan.Faults.DeadlineS * Pick(0.4, 0.7, 2),
                    "cut" => Pick(0.3, 0.9, 1),
                    _ => PickChoice(setting),
                };
                fault = value is null ? fault : fault.With(setting.Key, value);
            }
        }

        return faults;
    }

    /// <summary>
    /// Schedules that are one step simpler: a fault fewer, or one made certain, or narrowed in messages, rounds or devices.
    /// </summary>
    public static IEnumerable<Fault[]> Simpler(IReadOnlyList<Fault> faults, int devices, int rounds)
    {
        var without = faults.Select((_, skip) => faults.Where((_, i) => i != skip).ToArray());
        var narrower = faults.SelectMany(
            (fault, at) => Narrower(fault, devices, rounds).Select(one => faults.Select((f, i) => i == at ? one : f).ToArray()));
        return without.Concat(narrower);
    }

    private static IEnumerable<Fault> Narrower(Fault fault, int devices, int rounds)
    {
        if (fault.Values.Get(FaultKeys.Probability) < 1)
        {
            yield return new Fault(fault.Values.Without(FaultKeys.Probability.Key));
        }

        foreach (var message in fault.Values.Get(FaultKeys.Message) == "all" ? FaultKeys.Message.Choices.Except(["all"]) : [])
        {
            yield return fault.With(FaultKeys.Message.Key, message);
        }

        var scopes = new[] { (FaultKeys.Rounds, 1, rounds), (FaultKeys.Devices, 0, devices) };
        foreach (var (key, first, count) in scopes.Where(range => fault.Values.IsSet(range.Item1)))
        {
            var members = Enumerable.Range(first, count).Where(RangeSet.Parse(fault.Values.Get(key), first)!.Contains).ToList();
            if (members.Count > 1)
            {
                yield return fault.With(key.Key, $"{members[0]}-{members[(members.Count / 2) - 1]}");
                yield return fault.With(key.Key, $"{members[members.Count / 2]}-{members[^1]}");
            }
        }
    }
}
