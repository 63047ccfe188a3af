namespace ActorCps.Experiments.Tests;

/// <summary>
/// Folders that a release wrote, which every later version must open. Each was interrupted in its second run, and beside it
/// lie the fingerprints of the same scenario run whole. Never write these anew: add a folder for a new format.
/// </summary>
public sealed class ReleasedFormatTests
{
    private static readonly string Fixtures = Repository.PathOf("tests/ActorCps.Experiments.Tests/Fixtures");

    public static TheoryData<string> Folders =>
    [
        .. Directory.EnumerateFiles(Fixtures, "*.fingerprints", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Fixtures, path)[..^13]),
    ];

    [Theory]
    [MemberData(nameof(Folders))]
    public async Task A_folder_opens_reports_and_resumes_from_its_checkpoint(string name)
    {
        using var scratch = Copy(name);
        var expected = File.ReadAllLines(Path.Combine(Fixtures, name + ".fingerprints"));
        var rounds = new List<int>();

        Assert.Equal(expected[0], Experiment.ReadSummary(scratch.Root).Runs.Single().Fingerprint);
        Assert.Contains(expected[0], File.ReadAllText(RunReport.Write(scratch.Root)));
        var resumed = await Experiment.ResumeAsync(scratch.Root, new RunOptions { OnRound = round => rounds.Add(round.Report.Round) });

        Assert.Equal(expected, resumed.Runs.Select(run => run.Fingerprint));
        Assert.Equal([5, 6, 7, 8], rounds);
    }

    /// <summary>Its first cell is finished, and its second is not.</summary>
    [Theory]
    [InlineData("format-1/sweep")]
    [InlineData("checkpoint-4/sweep")]
    public async Task A_sweep_opens_reports_and_resumes(string name)
    {
        using var scratch = Copy(name);

        Assert.Contains("Unfinished: 1 of 2 cells", File.ReadAllText(RunReport.Write(scratch.Root)));
        Assert.Equal(
            File.ReadAllLines(Path.Combine(Fixtures, name + ".expected")),
            (await Sweep.ResumeAsync(scratch.Root)).SelectMany(cell => cell.Summary!.Runs).Select(run => run.Fingerprint));
    }

    /// <summary>No cell of it is begun, and its application has gained keys since.</summary>
    [Fact]
    public async Task A_sweep_of_federated_learning_resumes()
    {
        using var scratch = Copy("format-1/federated-sweep");

        Assert.Equal(
            File.ReadAllLines(Path.Combine(Fixtures, "format-1/federated-sweep.expected")),
            (await Sweep.ResumeAsync(scratch.Root)).SelectMany(cell => cell.Summary!.Runs).Select(run => run.Fingerprint));
    }

    private static Scratch Copy(string name)
    {
        var (scratch, source) = (new Scratch(), Path.Combine(Fixtures, name));
        foreach (var file in Directory.EnumerateFiles(source, "*", SearchOption.AllDirectories))
        {
            scratch.Write(Path.GetRelativePath(source, file), File.ReadAllBytes(file));
        }

        return scratch;
    }
}
