using System.Text;

namespace ActorCps.Experiments.Tests;

/// <summary>Writes the tables of docs/scenario-keys.md from the settings that the code declares.</summary>
internal static class KeyReference
{
    public static string Write(Catalog catalog)
    {
        var text = new StringBuilder();
        Table(text, "## Every scenario", GeneralKeys.All, SettingValues.Empty);
        Table(text, "## Radio", RadioSetup.Keys, SettingValues.Empty);
        Table(text, "## Network", [.. GeographyKeys.All, .. NetworkKeys.All], SettingValues.Empty);
        text.Append("\n## Channels\n");
        foreach (var channel in catalog.Channels.Where(channel => channel.Settings.Count > 0))
        {
            Table(text, $"### `radio.channel = \"{channel.Name}\"`", channel.Settings, SettingValues.Empty);
        }

        text.Append("\n## Applications\n");
        foreach (var application in catalog.Applications)
        {
            var preset = SettingValues.Empty.Over(application.Preset);
            var changed = GeneralKeys.All.Concat(RadioSetup.Keys).Concat(GeographyKeys.All)
                .Where(preset.IsSet)
                .Select(key => $"`{key.Key} = {ValueText.Format(preset.ValueOf(key)!)}`");
            Table(
                text,
                $"### `{application.Name}`\n\nIts preset: {string.Join(", ", changed.DefaultIfEmpty("the defaults"))}.",
                application.Settings,
                preset);
        }

        Setting[] scope = [FaultKeys.Kind, FaultKeys.Devices, FaultKeys.Share, FaultKeys.Cells, FaultKeys.Rounds];
        Table(
            text,
            "## Faults\n\nEvery `[[faults]]` table has these keys. A fault of whole cells takes `cells`, and no `devices` or `share`.",
            scope,
            SettingValues.Empty);
        foreach (var kind in catalog.FaultKinds)
        {
            Table(text, $"### `kind = \"{kind.Name}\"`\n\n{kind.Summary}.", kind.Settings, SettingValues.Empty);
        }

        return text.ToString();
    }

    private static void Table(StringBuilder text, string heading, IEnumerable<Setting> settings, SettingValues values) => text
        .Append('\n').Append(heading).Append("\n\n| Key | Default | Takes | Meaning |\n|---|---|---|---|\n")
        .AppendJoin("", settings.Select(setting =>
            $"| `{setting.Key}` | {(values.ValueOf(setting) is { } value and not "" ? $"`{ValueText.Format(value)}`" : "")} "
            + $"| {Field(setting.Expects)} | {Field(setting.Description)} |\n"));

    private static string Field(string text) => text.Replace("|", "\\|", StringComparison.Ordinal);
}
