namespace ActorCps;

/// <summary>
/// An experiment: an application, settings and faults. A key that is left out takes the application's preset.
/// Scenarios are immutable, and are checked when they are run.
/// </summary>
/// <example><c>new Scenario("federated").With("rounds", 20).WithFault(new Fault("loss").With("probability", 0.2))</c></example>
public sealed class Scenario
{
    /// <summary>The preset of an application.</summary>
    public Scenario(string application)
        : this(SettingValues.Empty.With(GeneralKeys.Application.Key, application), [])
    {
    }

    internal Scenario(SettingValues values, IReadOnlyList<Fault> faults)
    {
        Values = values;
        Faults = faults;
    }

    /// <summary>The application's name.</summary>
    public string Application => Values.Get(GeneralKeys.Application);

    /// <summary>The faults to inject.</summary>
    public IReadOnlyList<Fault> Faults { get; }

    internal SettingValues Values { get; }

    /// <summary>A copy with one key set. <c>faults.0.probability</c> names a key of the first fault.</summary>
    /// <remarks><c>faults.new.kind</c> adds a fault, and <c>faults.last.probability</c> then names a key of it.</remarks>
    /// <param name="key">The dotted name.</param>
    /// <param name="value">A bool, a number, a string or an array of them.</param>
    public Scenario With(string key, object value) => With(key, value, origin: null);

    /// <summary>A copy with one key set, by its declaration.</summary>
    public Scenario With<T>(Setting<T> setting, T value)
        where T : notnull => With(setting.Key, value);

    /// <summary>A copy with one more fault.</summary>
    public Scenario WithFault(Fault fault) => WithFaults([.. Faults, fault]);

    internal Scenario WithFaults(IReadOnlyList<Fault> faults) => new(Values, faults);

    internal Scenario With(IEnumerable<(string Key, object Value)> changes) =>
        changes.Aggregate(this, (scenario, change) => scenario.With(change.Key, change.Value));

    internal Scenario With(string key, object value, string? origin)
    {
        if (key.Split('.') is not ["faults", .. var rest])
        {
            return new(Values.With(key, value, origin), Faults);
        }

        if (rest is not [var place, var name] || IndexOfFault(place) is not { } index)
        {
            throw new InputException(
                $"{origin ?? key}: name a fault's key as faults.N.key, where N is from 0 to {Faults.Count}; {Faults.Count} adds a fault.");
        }

        var changed = new Fault((Faults.ElementAtOrDefault(index)?.Values ?? SettingValues.Empty).With(name, value, origin));
        return WithFaults([.. Faults.Take(index), changed, .. Faults.Skip(index + 1)]);
    }

    private int? IndexOfFault(string place) => place switch
    {
        "new" => Faults.Count,
        "last" when Faults.Count > 0 => Faults.Count - 1,
        _ => int.TryParse(place, out var index) && index >= 0 && index <= Faults.Count ? index : null,
    };
}
