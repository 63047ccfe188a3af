namespace ActorCps.Data;

/// <summary>Lets a reader or a partition be used outside any run.</summary>
/// <example><c>MeterReader.Read(ReaderContext.For(MeterReader.Settings, ("data.path", "meters.csv")))</c></example>
public static class ReaderContext
{
    /// <summary>A context with these values. Afterwards its <see cref="RunContext.Inputs"/> say what was read.</summary>
    /// <param name="settings">The keys that may be set, beside general ones such as <c>devices</c> and <c>seed</c>.</param>
    /// <param name="values">The keys to set.</param>
    /// <exception cref="InputException">A key is unknown, or a value is out of range.</exception>
    public static RunContext For(IEnumerable<Setting> settings, params IEnumerable<(string Key, object Value)> values)
    {
        var given = SettingValues.Empty.Over(values);
        Setting[] own = [.. settings];
        given.Check([.. GeneralKeys.All, .. own], "the reader", $"Its keys are {string.Join(", ", own.Select(key => key.Key))}.");
        return new RunContext(given, [], given.Get(GeneralKeys.Seed), new DataFiles());
    }
}
