using ActorCps.TestKit;
using static ActorCps.Applications.Tests.LearningKit;

namespace ActorCps.Applications.Tests;

public sealed class LocalTrainingTests : CellTestKit
{
    /// <summary>A batch of 200 is beyond the kernels for small batches, and takes the other path.</summary>
    [Theory]
    [InlineData(10, 0)]
    [InlineData(23, 0.5)]
    [InlineData(200, 0.5)]
    public void Local_epochs_are_gradient_descent_on_the_loss_and_the_proximal_term(int batch, double mu)
    {
        var context = Context(Averaging, ("training.local_epochs", 2), ("training.local_batch", batch), ("training.proximal", mu));
        var problem = new LearningProblem(context);
        var learner = new NetworkLearner(problem, batch);
        var plan = new FederatedPlan(context, learner.Length, problem);
        var start = Floats(learner.CreateModel(plan.Optimiser).ToBytes());
        var trainer = new LocalTrainer(plan, problem, learner, device: 1);
        var samples = problem.SamplesOf(1);
        var weights = Array.ConvertAll(start, weight => (double)weight);
        foreach (var rows in trainer.Batches(round: 3))
        {
            var sum = new double[weights.Length];
            Array.ForEach(rows, row => Loss([64, 16, 12, 10], weights, Pixels(samples, row), samples.Labels[row], sum));
            weights = [.. weights.Select((weight, i) => weight - (0.1 * ((sum[i] / rows.Length) + (mu * (weight - start[i])))))];
        }

        var change = new float[start.Length];
        trainer.Train(start, round: 3, change);

        Assert.Equal(Enumerable.Range(0, 2 * samples.Count).Select(i => i / 2), trainer.Batches(3).SelectMany(rows => rows).Order());
        Assert.All(change.Index(), value => Assert.Equal(start[value.Index] - weights[value.Index], value.Item, 1e-5));
    }

    [Fact]
    public void A_step_in_place_has_the_same_bits_at_every_vector_width()
    {
        var (_, samples) = RandomSamples(new Random(1), count: 10, features: 30, classes: 5);
        float[] Stepped(int bits)
        {
            var network = new Network([30, 70, 20, 5]) { Kernels = Kernels.OfWidth(bits) };
            var weights = network.Initialise(new RandomSource(3));
            using var workspace = network.Rent();
            workspace.Descend(weights.Span, [], samples, [.. Enumerable.Range(0, 10)], new(Rate: 0.1f, Proximal: 0), []);
            return weights.ToArray();
        }

        Assert.Equal(Stepped(512), Stepped(256));
        Assert.Equal(Stepped(512), Stepped(128));
    }

    [Fact]
    public void One_local_step_on_a_full_batch_is_the_gradient_path()
    {
        var scenario = MiniatureOf(Federated, ("rounds", 10), ("training.momentum", 0), ("training.batch", 400));
        var local = scenario.With([("training.local_epochs", 1), ("training.local_batch", 128), ("training.optimiser", "average")]);

        Assert.All(
            Losses(scenario.With("partition.kind", "even")).Zip(Losses(local.With("partition.kind", "even"))),
            pair => Assert.Equal(pair.First, pair.Second, 1e-5));
    }

    [Fact]
    public void Fed_prox_comes_to_fed_avg_as_mu_vanishes()
    {
        double Apart(double mu) => Losses(MiniatureOf(Averaging, ("rounds", 3)))
            .Zip(Losses(MiniatureOf(Averaging, ("rounds", 3), ("training.proximal", mu))), (plain, held) => Math.Abs(plain - held)).Max();

        Assert.Equal(0, Apart(0));
        Assert.InRange(Apart(1e-5), 0, 1e-5);
        Assert.InRange(Apart(1), 1e-3, 1);
    }

    [Fact]
    public void Shards_give_each_device_two_runs_of_the_sorted_labels()
    {
        var problem = Problem(Context(Averaging, ("partition.kind", "shards"), ("devices", 20)));

        // The ten classes have 40 samples each, so no run of 10 spans two.
        Assert.All(problem.Data.Train.Labels.CountBy(label => label), count => Assert.Equal(40, count.Value));
        var counts = Enumerable.Range(0, 20).Select(device => problem.SamplesOf(device).Labels.CountBy(label => label).ToArray()).ToList();
        Assert.All(counts, own => Assert.Contains(string.Join(' ', own.Select(count => count.Value)), "10 10|20".Split('|')));
        Assert.Contains(counts, own => own.Length == 2);
    }

    [Fact]
    public void A_shard_is_a_run_of_its_label_in_the_order_of_the_file()
    {
        var context = Context(Averaging, ("partition.kind", "shards"), ("devices", 20));
        var data = Problem(context).Data;
        var sorted = Enumerable.Range(0, 400).OrderBy(sample => data.Train.Labels[sample]).ToList();

        Assert.All(Partition.Split(context, data), rows => Assert.Equal(2, rows.DistinctBy(row => sorted.IndexOf(row) / 10).Count()));
    }

    [Fact]
    public void A_users_classifier_takes_the_steps_of_our_network_of_the_same_shape()
    {
        var own = new Examples.OwnModel();
        var ours = Averaging.Prepare(Context(Averaging, ("model.hidden", Array.Empty<int>())));
        var weights = ours.CreateOperator().Broadcast(1);
        float[] Change(Workload workload)
        {
            var device = workload.CreateDevice(2);
            device.Hear(1, weights);
            return Floats(device.Upload(new(1, 0))[..^UploadNote.Bytes]);
        }

        Assert.All(Change(ours).Zip(Change(own.Prepare(Context(own)))), pair => Assert.Equal(pair.First, pair.Second, 1e-5));
    }

    [Fact]
    public void A_users_classifier_learns_through_our_encodings_faults_and_defences()
    {
        var own = new Examples.OwnModel();
        Register(own);
        var scenario = MiniatureOf(own, ("rounds", 30), ("defence.aggregate", "median"))
            .WithFault(new Fault("corrupt").With("mode", "flip").With("scale", 100).With("devices", 0));

        // Guessing among ten classes scores 0.1, and on 100 samples no more than 0.22 at four deviations.
        Assert.InRange(StartCell(scenario, "random:int8").RunToEnd()[^1].Goal, 0.22, 1);
        Assert.False(StartCell(scenario.With("defence.aggregate", "mean"), "random:int8").RunToEnd()[^1].Goal > 0.22);
    }

    [Fact]
    public void The_spread_over_devices_follows_the_classes_that_each_holds()
    {
        var problem = Problem(Context(Averaging, ("partition.kind", "shards"), ("devices", 5)));
        bool[] isRight = [.. problem.TestSamples().Labels.Select(label => label != 3)];

        // Each device holds two whole classes, so one is at 0.5 and four are at 1.
        var measures = new AccuracySpread(problem).Measure(isRight);

        Assert.Equal(0.2, measures[0], 1e-12);
        Assert.Equal(0.5, measures[1], 1e-12);
    }

    [Theory]
    [InlineData("expected")]
    [InlineData("reported")]
    public void Adaptive_hears_the_classes_more_evenly_in_a_round_than_chance_does(string flow)
    {
        (string, object)[] skewed = [("partition.kind", "shards"), ("devices", 40), ("scheduler.max_grants", 5), ("seed", 7)];
        var problem = Problem(Context(Averaging, skewed));
        var scenario = MiniatureOf(Averaging, skewed).With("training.utilities", flow).With("rounds", 40);

        // A round hears 50 samples, so with five of each class this is 0.
        double Imbalance(string policy) => StartCell(scenario, policy)
            .RunToEnd()
            .Skip(8)
            .Average(round => round.Offers.Where(offer => offer.Granted)
                .SelectMany(offer => problem.SamplesOf(offer.Offer.Device).Labels)
                .CountBy(label => label)
                .Sum(count => count.Value * count.Value / 250.0) - 1);

        Assert.InRange(Imbalance("adaptive:float32") / Imbalance("random"), 0, 0.75);
    }

    /// <summary>The NumPy reference needs 43 to 50 rounds on 8 seeds.</summary>
    [LongFact("mnist")]
    public void Random_choice_needs_the_rounds_of_the_reference_on_the_even_partition() => Assert.InRange(MeanRounds("even"), 43, 50);

    /// <summary>On its seeds 5 to 12 the reference needs 245 rounds, with a deviation of 39. This allows three standard errors.</summary>
    [LongFact("mnist")]
    public void Random_choice_needs_the_rounds_of_the_reference_on_shards() =>
        Assert.Equal(245, MeanRounds("shards"), 3 * 39 * Math.Sqrt((1.0 / 8) + (1.0 / 6)));

    private double MeanRounds(string partition) => Enumerable.Range(101, 6).Average(seed =>
    {
        var cell = StartCell(new Scenario("fedavg").With([("seed", seed), ("rounds", 1000), ("partition.kind", partition)]), "random");
        var report = cell.Step();
        while (report.Goal < 0.97)
        {
            report = cell.Step();
        }

        return report.Round;
    });

    private double[] Losses(Scenario scenario) =>
        [.. StartCell(scenario, "unlimited").RunToEnd().Select(round => round.Measure("test_loss"))];
}
