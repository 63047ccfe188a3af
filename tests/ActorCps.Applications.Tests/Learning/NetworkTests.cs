using System.Text.Json;
using static ActorCps.Applications.Tests.LearningKit;

namespace ActorCps.Applications.Tests;

public sealed class NetworkTests
{
    [Theory]
    [InlineData(1, new[] { 1, 2 })]
    [InlineData(9, new[] { 7, 3 })]
    [InlineData(131, new[] { 5, 4, 3 })]
    [InlineData(10, new[] { 3, 67, 2 })]
    [InlineData(10, new[] { 4, 5, 17, 1, 18 })]
    public void Losses_match_float64_and_gradients_match_finite_differences(int count, int[] sizes)
    {
        var (random, network) = (new Random(count), new Network(sizes));
        var (dense, sparse) = RandomSamples(random, count, sizes[0], sizes[^1]);
        var (flat, gradient, losses) = (Noise(random, network.Length), new float[network.Length], new float[count]);
        int[] rows = [.. Enumerable.Range(0, count)];
        using var workspace = network.Rent();
        workspace.Score(workspace.Unflatten(flat), sparse, rows, losses);
        workspace.FlatGradient(workspace.Unflatten(flat), sparse, rows, gradient);

        var weights = Array.ConvertAll(flat, weight => (double)weight);
        Assert.All(rows, row => Assert.Equal(Loss(sizes, weights, dense[row], sparse.Labels[row]), losses[row], 1e-5));
        double MeanLoss(int moved, double by)
        {
            double[] changed = [.. weights];
            changed[moved] += by;
            return rows.Average(row => Loss(sizes, changed, dense[row], sparse.Labels[row]));
        }

        Assert.All(
            Enumerable.Range(0, flat.Length), i => Assert.Equal((MeanLoss(i, 1e-6) - MeanLoss(i, -1e-6)) / 2e-6, gradient[i], 1e-5));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Training_gives_the_same_bits_at_every_vector_width_and_thread_count(bool usesAdam)
    {
        var (_, samples) = RandomSamples(new Random(1), 700, 130, 5);
        int[] rows = [.. Enumerable.Range(0, samples.Count)];
        (string Weights, (double, double) Score) Train(int width, int threads)
        {
            using var parallel = new ParallelLoop(threads);
            var network = new Network([130, 70, 20, 5]) { Kernels = Kernels.OfWidth(width) };
            Optimiser optimiser = usesAdam
                ? new Adam(network.PaddedLength, 0.01f, 0.9f)
                : new Momentum(network.PaddedLength, 0.1f, 0.9f);
            var model = new Model(network, network.Initialise(new RandomSource(3)), optimiser, parallel);
            Array.ForEach([700, 3, 200, 513], batch => model.Train(samples, rows.AsMemory(0, batch)));
            return (Convert.ToBase64String(model.ToBytes()), model.Evaluate(samples));
        }

        Assert.Single(new[] { Train(128, 1), Train(256, 2), Train(512, 1), Train(512, 3), Train(512, 8) }.Distinct());
    }

    [Fact]
    public void A_batch_that_threads_share_moves_the_weights_as_its_whole_gradient_does()
    {
        int[] sizes = [150, 64, 4];
        var (dense, samples) = RandomSamples(new Random(2), 301, 150, 4);
        var network = new Network(sizes);
        var model = new Model(
            network, network.Initialise(new RandomSource(3)), new Momentum(network.PaddedLength, 1, 0), ParallelLoop.Shared);
        var (before, gradient) = (Array.ConvertAll(Floats(model.ToBytes()), weight => (double)weight), new double[network.Length]);
        int[] rows = [.. Enumerable.Range(0, 301)];
        Array.ForEach(rows, row => Loss(sizes, before, dense[row], samples.Labels[row], gradient));

        model.Train(samples, rows);

        Assert.All(Floats(model.ToBytes()).Index(), pair =>
            Assert.Equal(before[pair.Index] - (gradient[pair.Index] / 301), pair.Item, 1e-5));
    }

    [Fact]
    public void Adam_follows_its_published_recurrence()
    {
        var (random, network) = (new Random(4), new Network([2, 3]));
        var model = new Model(network, network.Allocate(), new Adam(network.PaddedLength, 0.01f, 0.9f), ParallelLoop.Shared);
        double weight = 0, mean = 0, square = 0;
        for (var t = 1; t <= 20; t++)
        {
            var gradient = Noise(random, network.Length);
            model.Step(gradient);
            (mean, square) = ((0.9 * mean) + (0.1 * gradient[4]), (0.999 * square) + (0.001 * gradient[4] * gradient[4]));
            weight -= 0.01 * mean / (1 - Math.Pow(0.9, t)) / (Math.Sqrt(square / (1 - Math.Pow(0.999, t))) + 1e-8);
            Assert.Equal(weight, Floats(model.ToBytes())[4], 1e-6);
        }
    }

    [Fact]
    public void Initial_weights_have_a_variance_of_two_over_the_inputs()
    {
        var network = new Network([500, 40]);
        var flat = new float[network.Length];
        network.Flatten(network.Initialise(new RandomSource(1)).Span, flat);
        Assert.Equal(1, flat[..^40].Average(weight => weight * weight) * 500 / 2, 0.04);
        Assert.All(flat[^40..], bias => Assert.Equal(0, bias));
    }

    [Fact]
    public void Of_equal_scores_the_lowest_class_is_the_answer()
    {
        var (_, samples) = RandomSamples(new Random(5), 600, 3, 4);
        var network = new Network([3, 4]);
        var (accuracy, loss) =
            new Model(network, network.Allocate(), new Momentum(network.PaddedLength, 1, 0), ParallelLoop.Shared).Evaluate(samples);
        Assert.Equal(samples.Labels.Count(0) / 600.0, accuracy);
        Assert.Equal(Math.Log(4), loss, 1e-6);
    }

    [Fact]
    public void The_saved_model_is_safetensors_in_the_layout_of_linear_layers()
    {
        var side = Federated.Prepare(Context(Federated)).CreateOperator();
        var (name, file) = Assert.Single(side.Artifacts());
        var start = 8 + (int)BitConverter.ToInt64(file);
        using var header = JsonDocument.Parse(file.AsMemory(8..start));
        int[] Numbers(string tensor, string key) => header.RootElement.GetProperty(tensor).GetProperty(key).Deserialize<int[]>()!;
        float[] Tensor(string tensor) =>
            Floats(file[(start + Numbers(tensor, "data_offsets")[0])..(start + Numbers(tensor, "data_offsets")[1])]);
        IEnumerable<float> Layer(int number, int inputs, int outputs) => Enumerable.Range(0, inputs * outputs)
            .Select(at => Tensor($"{number}.weight")[(at % outputs * inputs) + (at / outputs)]).Concat(Tensor($"{number}.bias"));

        Assert.Equal("model.safetensors", name);
        Assert.Equal([16, 64], Numbers("0.weight", "shape"));
        Assert.Equal(file.Length, start + Numbers("2.bias", "data_offsets")[1]);
        Assert.Equal(Floats(side.Broadcast(1)), Layer(0, 64, 16).Concat(Layer(2, 16, 10)));
        Assert.Equal("[255]", header.RootElement.GetProperty("__metadata__").GetProperty("input_range").GetString());
    }
}
