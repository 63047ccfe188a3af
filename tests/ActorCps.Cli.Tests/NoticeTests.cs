using System.Text.Json;
using System.Text.RegularExpressions;

namespace ActorCps.Cli.Tests;

public sealed class NoticeTests
{
    [Fact]
    public void The_notices_name_every_package_that_the_tool_bundles()
    {
        var named = Regex.Split(File.ReadAllText(Repository.PathOf("src/ActorCps.Cli/THIRD-PARTY-NOTICES.txt")), @"[\s,]+");
        using var manifest = JsonDocument.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "actorcps.deps.json")));

        var bundled = manifest.RootElement.GetProperty("libraries").EnumerateObject()
            .Where(library => library.Value.GetProperty("type").GetString() == "package")
            .Select(library => library.Name.Split('/')[0])
            .ToList();

        Assert.Contains("Akka", bundled);
        Assert.Empty(bundled.Except(named));
    }
}
