namespace ActorCps;

/// <summary>g = |h|², where the direct path has K times the power of the scattered ones. The mean does not depend on K.</summary>
internal sealed class RicianChannel() : ChannelModel("rician", "A direct path beside the scattered ones")
{
    private static readonly Setting<double> KFactor =
        Setting.Number("radio.rician_k_db", 9, "The power of the direct path over that of the scattered ones, in dB.", -100, 100);

    public override IReadOnlyList<Setting> Settings => [KFactor, Fading.Power, Fading.Correlation];

    public override ChannelGain Prepare(RunContext context) =>
        Fading.SquaredMagnitude(context, PortableMath.FromDecibels(context.Get(KFactor)));
}
