namespace ActorCps.Examples;

/// <summary>A clear path, which something blocks now and then at a cost of 20 dB.</summary>
public sealed class Blockage() : ChannelModel("blockage", "A gain of 3, or 0.03 when blocked")
{
    private static readonly Setting<double> Chance =
        Setting.Number("radio.blocked", 0.2, "The chance that a device is blocked in a round.", max: 1);

    public override IReadOnlyList<Setting> Settings => [Chance];

    public override ChannelGain Prepare(RunContext context)
    {
        var (random, chance) = (context.Random.For("blockage"), context.Get(Chance));
        return (device, round) => random.At(device, round).NextDouble() < chance ? 0.03 : 3;
    }
}
