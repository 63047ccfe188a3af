namespace ActorCps;

/// <summary>
/// A scheduling policy: one function from a round's offers to grants. The round carries the history and the randomness. The
/// instance that you give us serves many runs at once, so settings and state belong in one that <see cref="Start"/> makes.
/// </summary>
/// <param name="name">The name in scenarios and results.</param>
/// <param name="summary">One line for <c>actorcps list</c>.</param>
public abstract class Policy(string name, string summary)
{
    /// <summary>The name in scenarios and results.</summary>
    public string Name { get; } = name;

    /// <summary>One line on what it does.</summary>
    public string Summary { get; } = summary;

    /// <summary>
    /// True asks devices to offer every encoding of an item, and the operator to value its offers jointly
    /// (<see cref="OperatorSide.Revalue"/>).
    /// </summary>
    public virtual bool IsAdaptive => false;

    /// <summary>What it would like the offers' utilities to be.</summary>
    public virtual UtilityKind WantedUtility => UtilityKind.Worth;

    /// <summary>The policy's own scenario keys, by custom under <c>scheduler.</c>. A sweep can vary them.</summary>
    public virtual IReadOnlyList<Setting> Settings => [];

    /// <summary>True for a policy that ignores the budget, and so is a bound and not a contender.</summary>
    internal virtual bool IsBound => false;

    /// <summary>True if only a node with the base station's role can run it, even in a network.</summary>
    internal virtual bool IsTiedToItsNode => false;

    /// <summary>True if the base station must wait for <see cref="SchedulingRound.AgentScores"/> before it asks.</summary>
    internal virtual bool AwaitsAgent => false;

    /// <summary>False spares the base stations a copy of <see cref="SchedulingRound.History"/> in each round. It is then all 0.</summary>
    internal virtual bool ReadsHistory => true;

    /// <summary>
    /// The positions in <see cref="SchedulingRound.Offers"/> to grant, in any order. The run fails if they need more than
    /// the budget, are more than <see cref="SchedulingRound.MaxGrants"/>, or name an item twice.
    /// </summary>
    public abstract IEnumerable<int> Grant(SchedulingRound round);

    /// <summary>
    /// The instance that decides for one base station, as it is before round 1. By default it is this one, which must then keep no
    /// state. It may be asked for several times in a run, and throws <see cref="InputException"/> if a setting cannot be used.
    /// </summary>
    public virtual Policy Start(RunContext context) => this;

    /// <summary>Writes all that the instance from <see cref="Start"/> remembers between rounds.</summary>
    public virtual void Save(BinaryWriter writer)
    {
    }

    /// <summary>Reads what <see cref="Save"/> wrote into a new instance from <see cref="Start"/>.</summary>
    public virtual void Load(BinaryReader reader)
    {
    }
}
