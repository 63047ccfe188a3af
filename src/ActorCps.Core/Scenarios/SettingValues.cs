namespace ActorCps;

/// <summary>The values that a scenario or a fault gives its keys, each with the place that it came from. Immutable.</summary>
internal sealed class SettingValues
{
    public static readonly SettingValues Empty = new([]);

    private readonly Dictionary<string, Entry> entries;

    private SettingValues(Dictionary<string, Entry> entries) => this.entries = entries;

    public IEnumerable<string> Keys => entries.Keys;

    /// <summary>The value as it was given: a bool, a number, a string or an array of them.</summary>
    public object? this[string key] => entries.GetValueOrDefault(key)?.Value;

    public SettingValues With(string key, object value, string? origin = null) =>
        new(new Dictionary<string, Entry>(entries) { [key] = new(value, origin) });

    public SettingValues Without(string key)
    {
        var rest = new Dictionary<string, Entry>(entries);
        rest.Remove(key);
        return new(rest);
    }

    public bool IsSet(Setting setting) => entries.ContainsKey(setting.Key);

    public T Get<T>(Setting<T> setting) => (T)ValueOf(setting)!;

    public object? ValueOf(Setting setting)
    {
        if (this[setting.Key] is not { } raw)
        {
            return setting.DefaultValue;
        }

        return setting.Convert(raw) ?? throw Error(
            setting.Key,
            $"{setting.Key} must be {setting.Expects}, not {ValueText.Format(raw)}."
            + (raw is string word ? Spelling.Hint(word, setting.Choices) : ""));
    }

    /// <summary>An error that starts with the file and line where the key was set.</summary>
    public InputException Error(string key, string problem) =>
        new(entries.GetValueOrDefault(key)?.Origin is { } origin ? $"{origin}: {problem}" : problem);

    /// <summary>Refuses the first key that is unknown or out of range.</summary>
    public void Check(IReadOnlyList<Setting> known, string owner, string whereToLook)
    {
        foreach (var key in entries.Keys)
        {
            if (known.FirstOrDefault(setting => setting.Key == key) is not { } match)
            {
                var hint = Spelling.Hint(key, known.Select(setting => setting.Key));
                throw Error(key, $"{owner} has no key '{key}'.{(hint.Length > 0 ? hint : " " + whereToLook)}");
            }

            ValueOf(match);
        }
    }

    private sealed record Entry(object Value, string? Origin);
}
