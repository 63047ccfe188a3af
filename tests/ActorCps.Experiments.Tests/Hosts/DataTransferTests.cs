using System.IO.Compression;
using ActorCps.Actors;
using ActorCps.Data;

namespace ActorCps.Experiments.Tests;

/// <summary>A worker lacks the data: the operator's folder is gone once it has read it, and only its answers bring the files.</summary>
public sealed class DataTransferTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly RunCodec operatorsCodec = new(RunOptions.BuiltInCatalog);
    private readonly Dictionary<string, byte[]> served = [];
    private readonly RunPlan plan;
    private readonly RunOrder order;
    private int fetches;

    public DataTransferTests()
    {
        scratch.Write("logs/north/a.csv", "time,snr\n0,3\n1,9\n");
        using (var packed = new GZipStream(File.Create(scratch["logs/north/b.csv.gz"]), CompressionMode.Compress))
        {
            packed.Write("time,snr\n0,-4\n1,12\n"u8);
        }

        scratch.Write("logs/north/notes.md", "Not a log.");
        var scenario = new Scenario("two-sensors").With("radio.channel", "trace").With("radio.trace", scratch["logs"]);
        plan = new ExperimentPlan(scenario, new()).Plan(0);
        order = operatorsCodec.Describe(plan);
        foreach (var hash in order.Files.Select(file => file.Hash).OfType<string>())
        {
            served[hash] = operatorsCodec.ReadFile(hash)!;
        }

        Directory.Delete(scratch["logs"], recursive: true);
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void It_builds_the_same_run_and_a_later_process_fetches_nothing()
    {
        var rebuilt = Rebuild();
        Rebuild();

        Assert.Equal(2, fetches);
        Assert.Equal([plan.Radio.Gain(0, 1), plan.Radio.Gain(1, 1)], [rebuilt.Radio.Gain(0, 1), rebuilt.Radio.Gain(1, 1)]);
    }

    [Fact]
    public void A_damaged_file_in_the_cache_is_fetched_again()
    {
        Rebuild();
        File.AppendAllText(Directory.GetFiles(scratch["cache/from-operator"]).Single(path => File.ReadAllBytes(path)[0] == 't'), "2,5\n");

        Rebuild();

        Assert.Equal(3, fetches);
    }

    [Fact]
    public void A_file_that_does_not_have_its_hash_is_refused_and_not_kept()
    {
        served.Keys.ToList().ForEach(hash => served[hash] = "time,snr\n0,1\n1,1\n"u8.ToArray());

        Assert.Contains("has changed on the operator's disk", Assert.Throws<InputException>(Rebuild).Message);
        Assert.False(Directory.Exists(scratch["cache/from-operator"]));
    }

    [Fact]
    public void A_cache_that_cannot_be_written_does_not_stop_the_run()
    {
        scratch.Write("cache/from-operator", "A file where the folder would go.");

        Assert.Equal(plan.Radio.Gain(1, 2), Rebuild().Radio.Gain(1, 2));
    }

    [Fact]
    public void The_operator_sends_only_the_files_of_its_runs()
    {
        var other = scratch.Write("other.csv", "a,b\n");

        Assert.Null(operatorsCodec.ReadFile(DataFiles.HashOf(File.ReadAllBytes(other))));
        Assert.Null(operatorsCodec.ReadFile(other));
    }

    private RunPlan Rebuild() => new RunCodec(RunOptions.BuiltInCatalog, scratch["cache"]).Rebuild(order, hash =>
    {
        fetches++;
        return served[hash];
    });
}
