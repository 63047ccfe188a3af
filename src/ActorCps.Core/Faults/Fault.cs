namespace ActorCps;

/// <summary>One <c>[[faults]]</c> table of a scenario. Immutable.</summary>
/// <example><c>new Fault("loss").With("message", "upload").With("probability", 0.2).With("devices", "0-4")</c></example>
public sealed class Fault
{
    /// <summary>A fault of one kind, on every device and in every round.</summary>
    public Fault(string kind)
        : this(SettingValues.Empty.With(FaultKeys.Kind.Key, kind))
    {
    }

    internal Fault(SettingValues values) => Values = values;

    /// <summary>Such as "loss" or "crash".</summary>
    public string Kind => Values.Get(FaultKeys.Kind);

    internal SettingValues Values { get; }

    /// <summary>A copy with one key set.</summary>
    public Fault With(string key, object value) => new(Values.With(key, value));
}
