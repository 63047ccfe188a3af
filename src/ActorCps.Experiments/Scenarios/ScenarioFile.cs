using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>Reads and writes scenarios as TOML, and opens the presets.</summary>
public static class ScenarioFile
{
    private const string PresetPrefix = "presets/";

    /// <summary>The scenarios of config/ that ship inside the library.</summary>
    private static IEnumerable<string> Embedded => typeof(ScenarioFile).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(PresetPrefix, StringComparison.Ordinal))
        .Select(name => name[PresetPrefix.Length..])
        .Order(StringComparer.Ordinal);

    /// <summary>Reads a TOML file. Paths in it are relative to its folder.</summary>
    /// <exception cref="InputException">The file is missing, or is not TOML.</exception>
    public static Scenario Load(string path) => TomlReader.Load(path);

    /// <summary>Reads TOML text. Paths in it are relative to the current folder.</summary>
    /// <exception cref="InputException">The text is not TOML.</exception>
    public static Scenario Parse(string toml) => TomlReader.Read(toml, "scenario", folder: null);

    /// <summary>The keys that a scenario sets, and its faults, as TOML.</summary>
    public static string ToToml(this Scenario scenario) => TomlWriter.Write(scenario);

    /// <summary>A copy with one key set from text, as by <c>--set</c>: words need no quotes, and a list of numbers no brackets.</summary>
    /// <param name="scenario">The scenario.</param>
    /// <param name="key">The dotted name.</param>
    /// <param name="text">The value.</param>
    /// <param name="origin">Where the user wrote it, for the start of an error.</param>
    public static Scenario WithText(this Scenario scenario, string key, string text, string? origin = null) =>
        scenario.With(key, TomlReader.ReadValue(key, text, origin ?? key), origin);

    /// <summary>Every preset with a line on what it is: one for each application, and some that add faults.</summary>
    public static IReadOnlyList<(string Name, string Summary)> Presets(RunOptions? options = null)
    {
        var applications = (options ?? new()).Catalog.Applications;
        var others = Embedded.Except(applications.Select(application => application.Name));
        return
        [
            .. applications.Select(application => (application.Name, application.Summary)),
            .. others.Select(name => (name, EmbeddedText(name)!.Split('\n')[0].Trim('#', ' ', '.'))),
        ];
    }

    /// <summary>A preset, or else a file.</summary>
    /// <exception cref="InputException">It is neither, or the file is not TOML.</exception>
    public static Scenario Open(string nameOrPath, RunOptions? options = null)
    {
        if ((options ?? new()).Catalog.Applications.Any(application => application.Name == nameOrPath))
        {
            return new Scenario(nameOrPath);
        }

        if (EmbeddedText(nameOrPath) is { } text)
        {
            return TomlReader.Read(text, nameOrPath, folder: null);
        }

        if (Path.Exists(nameOrPath) || Path.HasExtension(nameOrPath))
        {
            return Load(nameOrPath);
        }

        var hint = Wording.DidYouMean(nameOrPath, Presets(options).Select(preset => preset.Name));
        throw new InputException(
            $"There is no preset or file '{nameOrPath}'.{(hint.Length > 0 ? hint : " `actorcps list` shows the presets.")}");
    }

    /// <summary>A preset as a file to start from. That of an application explains every key.</summary>
    /// <exception cref="InputException">There is no such preset.</exception>
    public static string Template(string preset, RunOptions? options = null)
    {
        var catalog = (options ?? new()).Catalog;
        if (catalog.Applications.FirstOrDefault(application => application.Name == preset) is { } found)
        {
            return TomlWriter.Template(found, catalog);
        }

        return EmbeddedText(preset) ?? throw new InputException(
            $"There is no preset '{preset}'.{Wording.DidYouMean(preset, Embedded)} `actorcps list` shows them.");
    }

    private static string? EmbeddedText(string name)
    {
        using var stream = typeof(ScenarioFile).Assembly.GetManifestResourceStream(PresetPrefix + name);
        return stream is null ? null : new StreamReader(stream).ReadToEnd();
    }
}
