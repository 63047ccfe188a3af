namespace ActorCps;

/// <summary>
/// A use of the uplink: a goal, the settings that shape it, and the rules of its devices and its operator.
/// One instance serves many runs at once, so it keeps no state.
/// </summary>
/// <param name="name">The name in scenarios, in lower case with hyphens.</param>
/// <param name="summary">One line for <c>actorcps list</c>.</param>
/// <param name="goal">What the operator wants.</param>
public abstract class Application(string name, string summary, Goal goal)
{
    /// <summary>The name in scenarios.</summary>
    public string Name { get; } = name;

    /// <summary>One line on what it is.</summary>
    public string Summary { get; } = summary;

    /// <summary>What the operator wants.</summary>
    public Goal Goal { get; } = goal;

    /// <summary>The application's own scenario keys.</summary>
    public virtual IReadOnlyList<Setting> Settings => [];

    /// <summary>Its defaults for general keys, such as <c>rounds</c>, <c>devices</c>, <c>targets</c> or <c>radio.interval_s</c>.</summary>
    public virtual IReadOnlyList<(string Key, object Value)> Preset => [];

    /// <summary>Changes to the preset that make a run take a moment and need no data. Chaos and conformance checks use them.</summary>
    public virtual IReadOnlyList<(string Key, object Value)> Miniature => [];

    /// <summary>The names of the ways to encode an upload. The first is the default.</summary>
    public virtual IReadOnlyList<string> Encodings => ["raw"];

    /// <summary>The names of <see cref="RoundResult.Measures"/>, which become columns of rounds.csv.</summary>
    public virtual IReadOnlyList<string> Measures => [];

    /// <summary>Those of <see cref="Measures"/> whose last value goes into a run's summary, and the closing table.</summary>
    public virtual IReadOnlyList<string> FinalMeasures => [];

    /// <summary>
    /// Reads settings and data for one run, and throws <see cref="InputException"/> if they cannot be used.
    /// Every node calls it, and so does <c>validate</c>: leave heavy work to the two sides.
    /// </summary>
    public abstract Workload Prepare(RunContext context);
}
