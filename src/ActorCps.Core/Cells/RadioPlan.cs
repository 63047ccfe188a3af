namespace ActorCps;

/// <summary>What the receiver of each of a run's base stations needs to know.</summary>
/// <param name="Radio">The blocks, the channel and the link model.</param>
/// <param name="Network">Null for the single cell.</param>
/// <param name="Harq">Null without block errors.</param>
/// <param name="Faults">The run's faults.</param>
/// <param name="IsBound">Whether the policy ignores the budget.</param>
/// <param name="ChannelLabel">The words that name the channel model in an error.</param>
internal sealed record RadioPlan(Radio Radio, NetworkPlan? Network, HarqTerms? Harq, FaultPlan Faults, bool IsBound, string ChannelLabel)
{
    public int Cells => Network?.Cells ?? 1;

    /// <summary>True if an upload can fail without a fault.</summary>
    public bool Adapts => Network is not null || Harq is not null;
}
