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

    public SettingValues With(string key, object value, string? origin = null, string? folder = null) =>
        new(new Dictionary<string, Entry>(entries) { [key] = new(value, origin, folder) });

    /// <summary>These values, and the preset's for the keys that they leave out.</summary>
    public SettingValues Over(IEnumerable<(string Key, object Value)> preset) =>
        preset.Aggregate(this, (values, entry) => this[entry.Key] is null ? values.With(entry.Key, entry.Value) : values);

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

        var value = setting.Convert(raw) ?? throw Error(
            setting.Key,
            $"{setting.Key} must be {setting.Expects}, not {ValueText.Format(raw)}."
            + (raw is string word ? Wording.DidYouMean(word, setting.Choices) : ""));
        return setting.IsPath ? Path.GetFullPath((string)value, entries[setting.Key].Folder ?? Environment.CurrentDirectory) : value;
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
                var hint = Wording.DidYouMean(key, known.Select(setting => setting.Key));
                throw Error(key, $"{owner} has no key '{key}'.{(hint.Length > 0 ? hint : " " + whereToLook)}");
            }

            ValueOf(match);
        }
    }

    /// <summary>A value, the file and line that gave it, and the folder that a path in it is relative to.</summary>
    private sealed record Entry(object Value, string? Origin, string? Folder);
}
