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
        using var scratch = new Scratch();
        var source = Path.Combine(Fixtures, name);
        foreach (var file in Directory.EnumerateFiles(source, "*", SearchOption.AllDirectories))
        {
            scratch.Write(Path.GetRelativePath(source, file), File.ReadAllBytes(file));
        }

        var expected = File.ReadAllLines(source + ".fingerprints");
        var rounds = new List<int>();

        Assert.Equal(expected[0], Experiment.ReadSummary(scratch.Root).Runs.Single().Fingerprint);
        Assert.Contains(expected[0], File.ReadAllText(RunReport.Write(scratch.Root)));
        var resumed = await Experiment.ResumeAsync(scratch.Root, new RunOptions { OnRound = round => rounds.Add(round.Report.Round) });

        Assert.Equal(expected, resumed.Runs.Select(run => run.Fingerprint));
        Assert.Equal([5, 6, 7, 8], rounds);
    }
}
