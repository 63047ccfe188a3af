namespace ActorCps;

/// <summary>The channel models that read no file.</summary>
internal static class BuiltInChannels
{
    public static readonly ChannelModel[] All =
    [
        new RayleighChannel(),
        new RayleighPowerChannel(),
        new RicianChannel(),
        new ConstantChannel(),
    ];
}
