using System.Text.RegularExpressions;
using ActorCps.Data;

namespace ActorCps.Experiments.Tests;

/// <summary>Keeps what is generated or copied in step with the code. <c>ACTORCPS_UPDATE_DOCS=1</c> rewrites it.</summary>
public sealed partial class DocsTests
{
    private static readonly Catalog Catalog = RunOptions.BuiltInCatalog;

    private static IEnumerable<string> Pages =>
        Directory.EnumerateFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories).Append(Repository.PathOf("README.md"));

    [Fact]
    public void The_key_reference_is_what_the_code_declares()
    {
        const string Marker = "<!-- Generated from the code from here on. -->\n";
        var path = Repository.PathOf("docs/scenario-keys.md");

        AssertInStep(path, File.ReadAllText(path).Split(Marker)[0] + Marker + KeyReference.Write(Catalog));
    }

    [Fact]
    public void Each_application_has_its_preset_in_config() => Assert.All(
        Catalog.Applications,
        application => AssertInStep(Repository.PathOf($"config/{application.Name}.toml"), TomlWriter.Template(application, Catalog)));

    [Fact]
    public void Every_scenario_in_config_is_valid() => Assert.All(Directory.EnumerateFiles(Repository.PathOf("config"), "*.toml"), path =>
    {
        var scenario = ScenarioFile.Load(path);
        var needsData = Catalog.ApplicationOf(scenario.Values).Settings.Any(setting => setting.Key == "data.set");

        Assert.InRange(
            new ExperimentPlan(needsData ? scenario.With("data.set", "synthetic").With("data.samples", 6000) : scenario, new()).RunCount,
            1,
            10);
    });

    [Fact]
    public void The_examples_in_the_docs_are_the_files_that_the_tests_run() => Assert.All(Pages, page => AssertInStep(
        page,
        Example().Replace(
            File.ReadAllText(page),
            match => $"{match.Groups["head"]}{File.ReadAllText(Repository.PathOf(match.Groups["file"].Value))}```")));

    [Fact]
    public void Links_lead_to_files_that_exist() => Assert.Empty(
        from page in Pages
        from link in Link().Matches(File.ReadAllText(page))
        where !Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
        select $"{page}: {link}");

    [Fact]
    public void Links_lead_to_headings_that_exist() => Assert.Empty(
        from page in Pages
        from link in LinkToHeading().Matches(File.ReadAllText(page))
        let target = link.Groups["page"].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, link.Groups["page"].Value)
        where !File.ReadLines(target).Where(line => line.StartsWith('#')).Select(Anchor).Contains(link.Groups["anchor"].Value)
        select $"{page}: {link}");

    [Fact]
    public void Each_row_of_a_table_has_as_many_fields_as_its_header() => Assert.Empty(
        from page in Pages
        from table in Table().Matches(File.ReadAllText(page))
        let rows = table.Value.Split('\n', StringSplitOptions.RemoveEmptyEntries)
        from row in rows
        where Bar().Count(row) != Bar().Count(rows[0])
        select $"{page}: {row}");

    private static string Anchor(string heading) => string.Concat(
        heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(letter => char.IsLetterOrDigit(letter) || letter == '-'));

    private static void AssertInStep(string path, string expected)
    {
        if (Environment.GetEnvironmentVariable("ACTORCPS_UPDATE_DOCS") == "1")
        {
            File.WriteAllText(path, expected);
        }

        Assert.True(
            File.Exists(path) && File.ReadAllText(path) == expected, $"{path} is out of step. Run the tests with ACTORCPS_UPDATE_DOCS=1.");
    }

    [GeneratedRegex(@"(?<head><!-- (?<file>(?:tests|src)/\S+) -->\n```\w+\n).*?```", RegexOptions.Singleline)]
    private static partial Regex Example();

    [GeneratedRegex(@"\]\((?!https?:|#)([^)#]+)")]
    private static partial Regex Link();

    [GeneratedRegex(@"\]\((?!https?:)(?<page>[^)#]*)#(?<anchor>[^)]+)\)")]
    private static partial Regex LinkToHeading();

    [GeneratedRegex(@"(^\|.*\n)+", RegexOptions.Multiline)]
    private static partial Regex Table();

    [GeneratedRegex(@"(?<!\\)\|")]
    private static partial Regex Bar();
}
