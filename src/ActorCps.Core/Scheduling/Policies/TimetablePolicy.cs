namespace ActorCps;

/// <summary>Gives each round to the device that a fixed cycle names, whatever the channel and whatever arrived.</summary>
internal sealed class TimetablePolicy(int[] cycle, int devices) : Policy("timetable", "One device a round, by a fixed cycle")
{
    private static readonly Setting<int[]> Timetable = Setting.Integers(
        "scheduler.timetable", [], "The device of each round, in a cycle. Empty, all take turns in order.", 0, Limits.Devices);

    public TimetablePolicy()
        : this([], 1)
    {
    }

    public override IReadOnlyList<Setting> Settings => [Timetable];

    internal override bool ReadsHistory => false;

    public override Policy Start(RunContext context)
    {
        var named = context.Get(Timetable);
        if (named.Length > 0 && named.Max() >= context.Devices)
        {
            throw context.Error(
                Timetable, $"scheduler.timetable names device {named.Max()}, but the {context.Devices} devices count from 0.");
        }

        if (named.Length > 0 && context.Devices - named.Distinct().Count() is > 0 and var leftOut)
        {
            var first = Enumerable.Range(0, context.Devices).Except(named).First();
            context.Warn(
                $"scheduler.timetable never serves {Wording.Count(leftOut, "device")}, such as device {first}. They count from 0.");
        }

        return new TimetablePolicy(named, context.Devices);
    }

    public override IEnumerable<int> Grant(SchedulingRound round)
    {
        var turn = round.Number - 1;
        var device = cycle.Length > 0 ? cycle[turn % cycle.Length] : turn % devices;
        var offers = round.Offers;
        int[] its = [.. Enumerable.Range(0, offers.Count).Where(position => offers[position].Device == device)];
        var among = round.WithOffers(Array.ConvertAll(its, position => offers[position]));
        return Ranking.Grant(among, default(Ranking.ByRatio)).Select(place => its[place]);
    }
}
