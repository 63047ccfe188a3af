namespace ActorCps;

/// <summary>The paper's channel as printed: g = |h|, so g itself is Rayleigh, by default with scale 1.</summary>
internal sealed class RayleighChannel() : ChannelModel("rayleigh", "The gain itself is Rayleigh with scale 1, as the paper prints it")
{
    public override IReadOnlyList<Setting> Settings => [Fading.Power, Fading.Correlation];

    public override ChannelGain Prepare(RunContext context)
    {
        if (context.Get(Fading.Correlation) > 0)
        {
            var squared = Fading.SquaredMagnitude(context, k: 0);
            return (device, round) => Math.Sqrt(squared(device, round));
        }

        // The default, called for every device and round, is spared a second delegate.
        var random = Fading.Source(context);
        var power = Fading.MeanPower(context);
        return (device, round) => Math.Sqrt(power * random.At(device, round).Exponential());
    }
}
