namespace ActorCps;

/// <summary>The paper's channel as printed: g itself is Rayleigh with scale 1, drawn anew for each device and round.</summary>
internal sealed class RayleighChannel() : ChannelModel("rayleigh", "The gain itself is Rayleigh with scale 1, as the paper prints it")
{
    public override ChannelGain Prepare(RunContext context)
    {
        var random = context.Random.For("fading");
        return (device, round) => Math.Sqrt(2 * random.At(device, round).Exponential());
    }
}
