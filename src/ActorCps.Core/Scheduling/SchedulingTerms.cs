namespace ActorCps;

/// <summary>What is the same in every <see cref="SchedulingRound"/> of a run.</summary>
internal readonly record struct SchedulingTerms(RandomSource Random, bool HaltsOnOverflow, int? MaxGrants)
{
    public static SchedulingTerms Of(RunContext context) => new(
        context.Random.For("policy"), HaltsOnOverflow: context.Get(GeneralKeys.OnOverflow) == "halt", context.Get(GeneralKeys.MaxGrants));
}
