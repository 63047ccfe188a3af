namespace ActorCps;

/// <summary>
/// A kind of fault, which a <c>[[faults]]</c> table names. Every kind has the key <c>rounds</c>, and unless it is cell-wide
/// <c>devices</c> and <c>share</c>. It is asked only about what those name. One instance serves many runs, so it keeps no state.
/// </summary>
/// <param name="name">The name in scenarios, in lower case with hyphens.</param>
/// <param name="summary">One line for <c>actorcps list</c>.</param>
public abstract class FaultKind(string name, string summary)
{
    /// <summary>The name in scenarios.</summary>
    public string Name { get; } = name;

    /// <summary>One line on what it does.</summary>
    public string Summary { get; } = summary;

    /// <summary>Its own keys, which have no dots. Those of <see cref="FaultKeys"/> may be among them.</summary>
    public virtual IReadOnlyList<Setting> Settings => [];

    /// <summary>True if it strikes cells as a whole, and so takes the key <c>cells</c> in place of devices.</summary>
    public virtual bool IsCellWide => false;

    /// <summary>A kind may have a key of that name for a purpose of its own.</summary>
    internal bool TakesCells => IsCellWide && Settings.All(setting => setting.Key != FaultKeys.Cells.Key);

    internal Setting[] AllSettings => IsCellWide
        ? [FaultKeys.Kind, .. TakesCells ? [FaultKeys.Cells] : Array.Empty<Setting>(), FaultKeys.Rounds, .. Settings]
        : [FaultKeys.Kind, FaultKeys.Devices, FaultKeys.Share, FaultKeys.Rounds, .. Settings];

    /// <summary>The rule of one fault in one run. It throws <see cref="InputException"/> if the fault cannot be used.</summary>
    public abstract FaultRule Prepare(FaultScope scope);
}
