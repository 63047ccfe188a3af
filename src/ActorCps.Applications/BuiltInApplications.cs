namespace ActorCps.Applications;

/// <summary>The applications that need no plug-in. They use nothing that a plug-in cannot.</summary>
public static class BuiltInApplications
{
    /// <summary>One of each, in the order in which they are listed.</summary>
    public static IReadOnlyList<Application> All { get; } =
    [
        new DemandResponse(),
        new Routing(),
        new EdgeLearning(),
        new FederatedLearning(),
        new FedAvg(),
        new AdmmApplication(),
        new LinearControl(),
        new Pendulums(),
        new TwoSensors(),
    ];
}
