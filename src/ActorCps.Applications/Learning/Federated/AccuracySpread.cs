namespace ActorCps.Applications;

/// <summary>
/// How evenly the model serves the devices. A device's accuracy is that on the test samples of each class, weighted as the classes
/// are among its own samples. It is for the report, and feeds no decision.
/// </summary>
internal sealed class AccuracySpread(LearningProblem problem)
{
    /// <summary>The standard deviation over the devices, and the accuracy that nine in ten of them reach.</summary>
    public static readonly string[] Names = ["device_accuracy_sd", "device_accuracy_p10"];

    private readonly IReadOnlyList<int> testLabels = problem.TestSamples().Labels;

    private readonly KeyValuePair<int, int>[][] classCounts =
        [.. Enumerable.Range(0, problem.Devices).Select(device => problem.SamplesOf(device).Labels.CountBy(label => label).ToArray())];

    /// <summary>The measures of <see cref="Names"/>, over the devices whose accuracy is known.</summary>
    public static double[] Of(IEnumerable<double> byDevice)
    {
        double[] accuracies = [.. byDevice.Where(double.IsFinite).Order().DefaultIfEmpty(double.NaN)];
        var mean = accuracies.Average();
        return [Math.Sqrt(accuracies.Average(accuracy => (accuracy - mean) * (accuracy - mean))), accuracies[accuracies.Length / 10]];
    }

    /// <param name="isRight">For each of <see cref="LearningProblem.TestSamples"/>.</param>
    public double[] Measure(bool[] isRight)
    {
        var tested = new int[problem.Data.Format.Classes];
        var right = new int[tested.Length];
        for (var i = 0; i < isRight.Length; i++)
        {
            tested[testLabels[i]]++;
            right[testLabels[i]] += isRight[i] ? 1 : 0;
        }

        // Nothing can be said of a class that the test samples lack.
        double AccuracyOf(KeyValuePair<int, int>[] counts)
        {
            var known = Array.FindAll(counts, count => tested[count.Key] > 0);
            return known.Sum(count => (double)count.Value * right[count.Key] / tested[count.Key]) / known.Sum(count => count.Value);
        }

        return Of(classCounts.Select(AccuracyOf));
    }
}
