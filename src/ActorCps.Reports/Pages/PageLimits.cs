namespace ActorCps.Experiments;

/// <summary>What a page shows at most. Together they keep it under 5 MB whatever the size of the experiment.</summary>
internal static class PageLimits
{
    /// <summary>Policies in charts by round; there are no more colours that stay apart. Tables show all.</summary>
    public const int Policies = 12;

    /// <summary>Policies with a grant map and a sample of offers.</summary>
    public const int DetailedPolicies = 6;

    public const int Points = 500;
    public const int Measures = 8;
    public const int GoalSample = 2048;
    public const int Offers = 1500;
    public const int MappedDevices = 4000;
    public const int Cells = 1000;
    public const int LoopRows = 1000;
    public const int FaultLanes = 20;
    public const int Events = 500;
    public const int Fingerprints = 300;
    public const int ScenarioLetters = 100_000;

    /// <summary>A sweep's cells are shown until their data takes this much.</summary>
    public const int SweepBytes = 1 << 20;
}
