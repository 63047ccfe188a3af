namespace ActorCps;

/// <summary>
/// Rayleigh fading as it is usually meant: g = |h|², which is exponential. It is the square of the paper's gain, draw for
/// draw.
/// </summary>
internal sealed class RayleighPowerChannel()
    : ChannelModel("rayleigh-power", "The usual Rayleigh fading: the gain is the square of a Rayleigh amplitude")
{
    public override IReadOnlyList<Setting> Settings => [Fading.Power, Fading.Correlation];

    public override ChannelGain Prepare(RunContext context) => Fading.SquaredMagnitude(context, k: 0);
}
