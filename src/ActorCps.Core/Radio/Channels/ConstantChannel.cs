namespace ActorCps;

/// <summary>No fading: g = 1.</summary>
internal sealed class ConstantChannel() : ChannelModel("constant", "No fading: every gain is 1")
{
    public override ChannelGain Prepare(RunContext context) => (_, _) => 1;
}
