using ActorCps.Data;
using static ActorCps.Applications.Tests.LearningKit;

namespace ActorCps.Applications.Tests;

public sealed class LearningDataTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("paper")]
    [InlineData("even")]
    [InlineData("dirichlet")]
    public void Every_sample_goes_to_exactly_one_device(string kind) =>
        Assert.Equal(Enumerable.Range(0, 400), Shards(("partition.kind", kind)).SelectMany(shard => shard).Order());

    [Fact]
    public void The_even_partition_differs_by_one_sample_at_most() =>
        Assert.All(Shards(("partition.kind", "even"), ("devices", 7)), shard => Assert.InRange(shard.Length, 57, 58));

    [Fact]
    public void The_papers_partition_gives_two_devices_nine_tenths_of_the_sixes_and_nines_and_their_share_of_the_rest()
    {
        var shards = Shards(("devices", 10), ("data.samples", 60_000));
        double ShareOfFirstTwo(int digit) => shards[..2].Sum(shard => shard.Count(sample => sample % 10 == digit)) / 6000.0;
        Assert.All(
            Enumerable.Range(0, 10), digit => Assert.Equal(digit is 6 or 9 ? 0.9 + (0.1 * 0.2) : 0.2, ShareOfFirstTwo(digit), 0.02));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(5.0)]
    public void Dirichlet_shares_have_the_variance_of_theory(double alpha)
    {
        const int Devices = 200;
        var shards =
            Shards(("partition.kind", "dirichlet"), ("partition.alpha", alpha), ("devices", Devices), ("data.samples", 200_000));
        var shares = shards.SelectMany(
            shard => Enumerable.Range(0, 10).Select(digit => shard.Count(sample => sample % 10 == digit) / 20_000.0));
        var theory = (Devices - 1.0) / (Devices * Devices * ((Devices * alpha) + 1));
        Assert.Equal(1, shares.Average(share => Math.Pow(share - (1.0 / Devices), 2)) / theory, 0.2);
    }

    [Fact]
    public void More_devices_than_samples_are_refused() =>
        Assert.Contains("401 devices cannot share 400 training samples", Refusal(("devices", 401)));

    /// <summary>At the least α each of the ten classes goes to one device, so the others have just the sample that they take.</summary>
    [Theory]
    [InlineData(50)]
    [InlineData(400)]
    public void A_device_that_the_draw_leaves_empty_takes_one_sample(int devices)
    {
        var shards = Shards(("devices", devices), ("data.samples", 400), ("partition.kind", "dirichlet"), ("partition.alpha", 1e-6));
        Assert.Equal(Enumerable.Range(0, 400), shards.SelectMany(shard => shard).Order());
        Assert.InRange(shards.Count(shard => shard.Length == 1), devices - 10, devices);
        Assert.DoesNotContain(shards, shard => shard.Length == 0);
    }

    [Fact]
    public void Settings_that_cannot_be_met_are_refused_before_memory_is_taken()
    {
        Assert.Contains("limit of 50,000,000", Refusal(("model.hidden", new[] { 100_000, 100_000 })));
        Assert.Contains("limit of 100 layers", Refusal(("model.hidden", Enumerable.Repeat(1, 101).ToArray())));
        Assert.Contains("limit of 4,000,000,000", Refusal(("model.hidden", new[] { 6000, 6000 }), ("devices", 200)));
        Assert.Contains("no sample has the label 12", Refusal(("partition.rare_labels", new[] { 12 })));
        Assert.Contains("Remove one of the two", Refusal(("data.path", "digits.csv")));
        Assert.Contains("Set data.path too", Refusal(("data.test_path", "digits.csv")));
    }

    [Fact]
    public void Missing_data_names_both_ways_out()
    {
        var context = new RunContext(SettingValues.Empty, Edge.Preset, 1, new DataFiles(new() { Root = scratch.Root }));
        var message = Assert.Throws<InputException>(() => Edge.Prepare(context)).Message;
        Assert.Contains("actorcps data fetch mnist", message);
        Assert.Contains("data.set=synthetic", message);
    }

    [Fact]
    public void Whole_numbers_up_to_255_stay_bytes_and_classes_are_in_numeric_order()
    {
        var data = Load("label,a,b\n10,0,16\n9,4,0\n", "label,a,b\n2,1,1\n9,0,0\n");
        Assert.Equal(new SampleFormat(Features: 2, Classes: 3, Peak: 16), data.Format);
        Assert.Equal(["2", "9", "10"], data.ClassNames);
        Assert.Equal([2, 1], data.Train.Labels);
        Assert.Equal([4, 0], data.Train.Row(1).ToArray());
    }

    [Fact]
    public void Other_numbers_are_scaled_to_the_range_of_their_feature()
    {
        var data = Load("a,b,c,label\n-1,1000,7,cat\n0,1004,7,dog\n", "a,b,c,label\n3,1008,7,dog\n");
        Assert.Equal([0.25f, 0.5f, 0], Floats(data.Train.Row(1).ToArray()));
        Assert.Equal([1, 1, 0], Floats(data.Test.Row(0).ToArray()));
    }

    [Theory]
    [InlineData("label,a,b\n1,0,0\n2,1,1\n", "label,a\n1,0\n", "have no column 'b'")]
    [InlineData("0,0,x\n1,1,y\n", "0,x\n1,y\n", "have no column")]
    [InlineData("label,a,b\n1,0,0\n2,1,1\n", "label,a,b\none,0,0\n", "none of its labels")]
    [InlineData("label,a,b\n1,0,0\n1,1,1\n", "label,a,b\n1,0,0\n", "the same label")]
    public void Files_that_make_no_data_set_are_refused(string train, string test, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Load(train, test)).Message);

    [Theory]
    [InlineData("rose", "Rose.", "train.csv:23: the labels 'Rose.' and 'rose' differ only")]
    [InlineData("rose", "rsoe", "train.csv:23: the label 'rsoe' occurs only here")]
    [InlineData("7", "#DIV/0!", "train.csv:23: the label '#DIV/0!' occurs only here")]
    public void A_misspelt_label_does_not_become_a_class(string usual, string stray, string message)
    {
        var clean = "label,a\n" + string.Concat(Enumerable.Repeat($"{usual},1\n1,0\n", 10)) + "1,1\n";
        Assert.Equal(2, Load(clean, clean).Format.Classes);
        Assert.Contains(message, Assert.Throws<InputException>(() => Load($"{clean}{stray},1\n", clean)).Message);
    }

    [Fact]
    public void Without_a_test_file_a_fifth_is_held_out_and_never_trained_on()
    {
        var path = scratch.Write("all.csv", "label,a\n" + string.Concat(Enumerable.Range(0, 50).Select(i => $"{i % 2},{i}\n")));
        var data = SampleReader.Read(Context(Edge, ("data.set", "mnist"), ("data.path", path)));
        IEnumerable<int> Values(SampleSet set) => Enumerable.Range(0, set.Count).Select(row => (int)set.Row(row).Span[0]);
        Assert.Equal(10, data.Test.Count);
        Assert.Equal(Enumerable.Range(0, 50), Values(data.Train).Concat(Values(data.Test)).Order());
        Assert.Equal(Values(data.Test).Select(value => value % 2), data.Test.Labels);
    }

    [Fact]
    public void Each_value_of_a_column_is_a_device_that_holds_its_own_rows()
    {
        var rows = Enumerable.Range(0, 60).Select(i => $"{i % 2},{i},w{i % 3}\n");
        var values = SettingValues.Empty.With("data.path", scratch.Write("all.csv", "label,a,ward\n" + string.Concat(rows)));
        var context = new RunContext(values.With("data.device_column", "ward"), [], 1, new DataFiles());
        var data = SampleReader.Read(context);
        var shards = Partition.Split(context, data);
        Assert.Equal((3, 48), (context.Devices, shards.Sum(shard => shard.Length)));
        Assert.Equal([[0], [1], [2]], shards.Select(shard => shard.Select(sample => data.Train.Row(sample).Span[0] % 3).Distinct()));
    }

    [DataFact("mnist")]
    public void Mnist_has_its_published_sizes_and_mean_intensity()
    {
        var data = SampleReader.Read(Context(Edge, ("data.set", "mnist")));
        Assert.Equal((60_000, 10_000, new SampleFormat(784, 10, 255)), (data.Train.Count, data.Test.Count, data.Format));
        Assert.Equal([5, 0, 4, 1, 9], data.Train.Labels.Take(5));
        Assert.Equal(0.1307, Enumerable.Range(0, 6000).Average(row => Pixels(data.Train, row).Average()), 0.002);
    }

    private static int[][] Shards(params (string, object)[] changes)
    {
        var context = Context(Federated, changes);
        return Partition.Split(context, SampleReader.Read(context));
    }

    private static string Refusal(params (string, object)[] changes) =>
        Assert.Throws<InputException>(() => Federated.Prepare(Context(Federated, changes))).Message;

    private LabelledData Load(string train, string test)
    {
        scratch.Write("train.csv", train);
        scratch.Write("test.csv", test);
        return SampleReader.Read(Context(Edge, ("data.set", "mnist"), ("data.path", scratch.Root)));
    }
}
