using System.Reflection;
using System.Runtime.CompilerServices;
using ActorCps.Data;

namespace ActorCps.Core.Tests;

public sealed class ArchitectureTests
{
    public static TheoryData<string> Projects =>
        [.. Directory.GetDirectories(Repository.PathOf("src"), "ActorCps.*").Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Projects))]
    public void The_folders_of_a_project_form_no_cycle(string project)
    {
        var root = Repository.PathOf($"src/{project}");
        var files = Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories);

        var cycles = new FolderGraph(files.Select(file => (Path.GetRelativePath(root, file), File.ReadAllText(file)))).Cycles.ToList();

        Assert.True(cycles.Count == 0, string.Join('\n', cycles));
    }

    [Fact]
    public void A_cycle_through_three_folders_is_found()
    {
        var graph = new FolderGraph(
        [
            ("a/A.cs", "class A { B b; }"),
            ("b/B.cs", "class B { void Do() => this.Extend(); }"),
            ("c/C.cs", "static class C { public static void Extend<T>(this T any) => new A(); }"),
            ("d/D.cs", "class D { A a; }"),
        ]);

        Assert.Equal(["a/A.cs uses b/B.cs", "b/B.cs uses c/C.cs", "c/C.cs uses a/A.cs"], graph.Cycles.Order());
    }

    /// <summary>All packages get their list of friends from one place, so two stand for them.</summary>
    [Theory]
    [InlineData(typeof(Policy))]
    [InlineData(typeof(MeterReader))]
    public void The_applications_the_tool_and_the_examples_see_no_internals(Type member)
    {
        var friends = member.Assembly.GetCustomAttributes<InternalsVisibleToAttribute>().Select(friend => friend.AssemblyName);

        Assert.Empty(friends.Intersect(["ActorCps.Applications", "actorcps", "ActorCps.Hosting", "ActorCps.Examples"]));
    }
}
