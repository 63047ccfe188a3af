using System.Text;

namespace ActorCps.Data;

/// <summary>Writes scenarios as TOML.</summary>
internal static class TomlWriter
{
    /// <summary>The keys that the scenario sets, and nothing else.</summary>
    public static string Write(Scenario scenario)
    {
        static string Line(SettingValues values, string key) => $"{LeafOf(key)} = {ValueText.Format(values[key]!)}\n";

        var text = Sections(scenario.Values.Keys, key => key, key => Line(scenario.Values, key));
        foreach (var fault in scenario.Faults)
        {
            text.Append("\n[[faults]]\n").AppendJoin("", fault.Values.Keys.Select(key => Line(fault.Values, key)));
        }

        return text.ToString();
    }

    /// <summary>
    /// A scenario to start from. Every key is described and shows its default, commented out, so that a default which
    /// follows other keys or the data goes on following them.
    /// </summary>
    public static string Template(Application application, Catalog catalog)
    {
        var preset = catalog.WithPreset(new Scenario(application.Name));
        Setting[] active = [GeneralKeys.Format, GeneralKeys.Application, GeneralKeys.Seed, GeneralKeys.Policies];
        Setting[] keys =
        [
            .. GeneralKeys.All, .. application.Settings, .. RadioSetup.Keys, .. catalog.ChannelOf(preset).Settings, .. GeographyKeys.All,
            .. NetworkKeys.All,
        ];
        var body = Sections(keys, setting => setting.Key, setting =>
        {
            var value = preset.ValueOf(setting) is { } known ? ValueText.Format(known) : $"<{setting.Expects}>";
            var choices = setting.Choices.Count > 0
                ? $"  # or {string.Join(", ", setting.Choices.Select(ValueText.Format).Except([value]))}"
                : "";
            return $"\n## {setting.Description}\n{(active.Contains(setting) ? "" : "# ")}{LeafOf(setting.Key)} = {value}{choices}\n";
        });
        return $"## {application.Summary}.\n## Keys that are commented out show their defaults.\n{body}"
            + "\n## Faults are optional; `actorcps list` names the kinds.\n"
            + "# [[faults]]\n# kind = \"loss\"\n# message = \"upload\"\n# probability = 0.2\n";
    }

    private static string LeafOf(string key) => key[(key.LastIndexOf('.') + 1)..];

    private static StringBuilder Sections<T>(IEnumerable<T> items, Func<T, string> keyOf, Func<T, string> write)
    {
        var text = new StringBuilder();
        var sections = items.GroupBy(item => keyOf(item)[..Math.Max(0, keyOf(item).LastIndexOf('.'))]);
        foreach (var section in sections.OrderBy(group => group.Key != ""))
        {
            text.Append(section.Key == "" ? "" : $"\n[{section.Key}]\n").AppendJoin("", section.Select(write));
        }

        return text;
    }
}
