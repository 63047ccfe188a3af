namespace ActorCps.Examples;

/// <summary>An offer that is passed over earns its device credit, which fades, and counts with its later offers.</summary>
public sealed class Credit() : Policy("credit", "Utility and unspent credit per block")
{
    private static readonly Setting<double> Memory =
        Setting.Number("scheduler.memory", 0.5, "The share of its credit that a device keeps each round.", max: 1);

    private double memory;
    private double[] credits = [];

    public override IReadOnlyList<Setting> Settings => [Memory];

    public override Policy Start(RunContext context) =>
        new Credit { memory = context.Get(Memory), credits = new double[context.Devices] };

    public override IEnumerable<int> Grant(SchedulingRound round)
    {
        var granted = round.GrantByRank(offer => (offer.Utility + credits[offer.Device]) / offer.Blocks).ToHashSet();
        foreach (var (position, offer) in round.Offers.Index())
        {
            credits[offer.Device] = granted.Contains(position) ? 0 : memory * (credits[offer.Device] + offer.Utility);
        }

        return granted;
    }

    public override void Save(BinaryWriter writer) => writer.WriteArray(credits);

    public override void Load(BinaryReader reader) => credits = reader.ReadArray<double>();
}
