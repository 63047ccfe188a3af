namespace ActorCps;

/// <summary>The policies that need no plug-in.</summary>
internal static class BuiltInPolicies
{
    public static readonly Policy[] All =
    [
        new ChannelPolicy(),
        new UtilityPolicy(),
        new HybridPolicy(),
        new AdaptivePolicy(),
        new ExactPolicy(),
        new UnlimitedPolicy(),
        new RandomPolicy(),
        new RoundRobinPolicy(),
        new ProportionalFairPolicy(),
        new OldestFirstPolicy(),
        new WhittlePolicy(),
        new TimetablePolicy(),
        new OortPolicy(),
        new PowerOfChoicePolicy(),
    ];
}
