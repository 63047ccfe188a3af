namespace ActorCps.Applications;

/// <summary>The applications and channels that need no plug-in.</summary>
internal static class BuiltIn
{
    public static readonly Application[] Applications =
    [
        new DemandResponse(),
        new Routing(),
        new EdgeLearning(),
        new FederatedLearning(),
        new AdmmApplication(),
        new TwoSensors(),
    ];

    public static readonly ChannelModel[] Channels =
    [
        new RayleighChannel(),
        new RayleighPowerChannel(),
        new RicianChannel(),
        new ConstantChannel(),
        new TraceChannel(),
    ];
}
