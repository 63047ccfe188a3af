using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>Reads scenarios from TOML files and presets.</summary>
public static class ScenarioFile
{
    private const string PresetPrefix = "presets/";

    /// <summary>The scenarios of config/ that ship inside the library.</summary>
    internal static IEnumerable<string> Presets => typeof(ScenarioFile).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(PresetPrefix, StringComparison.Ordinal))
        .Select(name => name[PresetPrefix.Length..])
        .Order(StringComparer.Ordinal);

    /// <summary>Reads a TOML file. Paths in it are relative to its folder.</summary>
    /// <exception cref="InputException">The file is missing, or is not TOML.</exception>
    public static Scenario Load(string path) => TomlReader.Read(
        TextFile.Decode(FileBytes.Read(path, Limits.ScenarioBytes), path), path, Path.GetDirectoryName(Path.GetFullPath(path)));

    /// <summary>Reads TOML text. Paths in it are relative to the current folder.</summary>
    /// <exception cref="InputException">The text is not TOML.</exception>
    public static Scenario Parse(string toml) => TomlReader.Read(toml, "scenario", folder: null);

    /// <summary>What SCENARIO means on the command line: a preset, or else a file.</summary>
    internal static Scenario Open(string nameOrPath, Catalog catalog)
    {
        var names = catalog.Applications.Select(application => application.Name).ToList();
        if (names.Contains(nameOrPath))
        {
            return new Scenario(nameOrPath);
        }

        if (PresetText(nameOrPath) is { } text)
        {
            return TomlReader.Read(text, nameOrPath, folder: null);
        }

        if (Path.Exists(nameOrPath) || Path.HasExtension(nameOrPath))
        {
            return Load(nameOrPath);
        }

        var hint = Spelling.Hint(nameOrPath, names.Union(Presets));
        throw new InputException(
            $"There is no preset or file '{nameOrPath}'.{(hint.Length > 0 ? hint : " `actorcps list` shows the presets.")}");
    }

    internal static string? PresetText(string name)
    {
        using var stream = typeof(ScenarioFile).Assembly.GetManifestResourceStream(PresetPrefix + name);
        return stream is null ? null : new StreamReader(stream).ReadToEnd();
    }
}
