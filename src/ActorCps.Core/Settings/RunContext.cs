namespace ActorCps;

/// <summary>What an application, a policy, a channel or a fault knows of the run that it is made for.</summary>
public sealed class RunContext
{
    private readonly SettingValues given;
    private readonly List<string> inputs = [];
    private readonly List<string> warnings = [];
    private readonly List<Func<string?>> slowChecks = [];

    internal RunContext(SettingValues given, IEnumerable<(string Key, object Value)> preset, int seed, IDataFiles files)
    {
        this.given = given;
        Values = given.Over(preset);
        Random = new RandomSource(seed);
        Files = files;
    }

    /// <summary>The source of every random draw in this run.</summary>
    public RandomSource Random { get; }

    /// <summary>The way to read data, so that the nodes of a cluster can check that they hold the same.</summary>
    public IDataFiles Files { get; }

    /// <summary>How many devices there are.</summary>
    public int Devices => Get(GeneralKeys.Devices);

    /// <summary>How many rounds the run has at most.</summary>
    public int Rounds => Get(GeneralKeys.Rounds);

    /// <summary>
    /// The encodings that may be offered, as indices into <see cref="Application.Encodings"/>: the first or a fixed one,
    /// or all of them for an adaptive policy.
    /// </summary>
    public IReadOnlyList<int> Encodings { get; internal init; } = [0];

    /// <summary>True if the policy is <see cref="Policy.IsAdaptive"/>, so that offers may be valued otherwise than in the paper.</summary>
    public bool IsAdaptive { get; internal init; }

    /// <summary>The policy's <see cref="Policy.WantedUtility"/>.</summary>
    public UtilityKind WantedUtility { get; internal init; }

    /// <summary>
    /// How many samples each device holds, for a policy that weighs by them. An application that learns sets it while it prepares,
    /// which is before any policy starts. Null counts all devices alike.
    /// </summary>
    public IReadOnlyList<int>? SampleCounts { get; set; }

    /// <summary>What <see cref="DescribeInput"/> has been told.</summary>
    public IReadOnlyList<string> Inputs => CopyOf(inputs);

    /// <summary>What <see cref="Warn"/> has been told.</summary>
    public IReadOnlyList<string> Warnings => CopyOf(warnings);

    /// <summary>What the user gave, with the preset and the derived values filled in.</summary>
    internal SettingValues Values { get; private set; }

    internal IReadOnlyList<Func<string?>> SlowChecks => CopyOf(slowChecks);

    /// <summary>The value of a setting, or its default.</summary>
    public T Get<T>(Setting<T> setting) => Values.Get(setting);

    /// <summary>An error to throw that points at the line where a setting was given.</summary>
    public InputException Error(Setting setting, string problem) => Values.Error(setting.Key, problem);

    /// <summary>True if the scenario itself sets the key, and not the preset or its default.</summary>
    public bool IsGiven(Setting setting) => given.IsSet(setting);

    /// <summary>Says in a few sentences how an input was read. It is printed, and kept with the results.</summary>
    public void DescribeInput(string description) => AddOnce(inputs, description);

    /// <summary>Says why the results may mislead, although the run can go on. Name the cause and the mend.</summary>
    public void Warn(string warning) => AddOnce(warnings, warning);

    /// <summary>Has a check made once for the whole experiment, where it takes too long for every run and every node.</summary>
    /// <param name="check">Returns a warning, or null.</param>
    public void WarnLater(Func<string?> check) => AddOnce(slowChecks, check);

    /// <summary>Warns of keys that were changed in vain. One at its default is none: a resolved scenario sets them all.</summary>
    /// <param name="areIdle">True if the keys have no effect in this run.</param>
    /// <param name="when">Completes "has no effect …".</param>
    /// <param name="keys">The keys.</param>
    public void WarnOfIdle(bool areIdle, string when, params Setting[] keys)
    {
        foreach (var key in keys.Where(key => areIdle && IsGiven(key)))
        {
            if (key.DefaultValue is null || ValueText.Format(Values.ValueOf(key)!) != ValueText.Format(key.DefaultValue))
            {
                Warn($"{key.Key} has no effect {when}. Change that, or remove the key.");
            }
        }
    }

    /// <summary>
    /// Replaces the default of a key with a value that follows from data or other keys, and returns the value in force.
    /// The value goes into the resolved scenario, so it must not depend on the seed or the policy. Call it while preparing.
    /// </summary>
    public T Derive<T>(Setting<T> setting, T value)
    {
        if (!IsGiven(setting) && value is not null)
        {
            Values = Values.With(setting.Key, value);
        }

        return Get(setting);
    }

    /// <summary>As <see cref="Derive"/>, for a default that an application's preset overrules too.</summary>
    internal T DeriveUnlessPreset<T>(Setting<T> setting, T value) => Values.IsSet(setting) ? Get(setting) : Derive(setting, value);

    // Each base station starts its policy anew, on a thread of its own, and the policy may say again what it said before.
    private static void AddOnce<T>(List<T> list, T item)
    {
        lock (list)
        {
            if (!list.Contains(item))
            {
                list.Add(item);
            }
        }
    }

    private static T[] CopyOf<T>(List<T> list)
    {
        lock (list)
        {
            return [.. list];
        }
    }
}
