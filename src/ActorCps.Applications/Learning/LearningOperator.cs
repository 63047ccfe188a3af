using System.Globalization;
using System.Text.Json;

namespace ActorCps.Applications;

/// <summary>What the operators of edge and federated learning share: a model, its test, and its file.</summary>
internal abstract class LearningOperator(LearningProblem problem) : OperatorSide
{
    /// <summary>
    /// A mean test loss above this, in nats, is divergence; guessing among ten classes costs 2.3. Waiting for NaN is not
    /// enough, because a blown-up network can switch all its units off and stay finite.
    /// </summary>
    private const double DivergedLoss = 1000;

    private SparseSamples? test;

    public Model Model { get; } = problem.CreateModel();

    protected LearningProblem Problem { get; } = problem;

    private bool IsFinite => float.IsFinite(Magnitudes.Largest(Model.Weights));

    public override IEnumerable<(string Name, byte[] Content)> Artifacts()
    {
        static string List(IEnumerable<string> items) => $"[{string.Join(',', items)}]";
        static string Texts(IEnumerable<string> names) => List(names.Select(name => $"\"{JsonEncodedText.Encode(name)}\""));
        static string Numbers(double[] values) => List(values.Select(value => value.ToString(CultureInfo.InvariantCulture)));
        var data = Problem.Data;
        (string, string)[] metadata =
        [
            ("format", "pt"),
            ("classes", Texts(data.ClassNames)),
            ("features", Texts(data.FeatureNames)),
            ("input_low", Numbers([.. data.Low])),
            ("input_range", Numbers([.. data.Range])),
        ];
        return IsFinite ? [("model.safetensors", Safetensors.Write(Problem.Network, Model.Weights, metadata))] : [];
    }

    /// <summary>Measures the goal and the test loss, which feed no decision. A second measure is the application's own.</summary>
    protected RoundResult Test(double ownMeasure)
    {
        var (accuracy, loss) = Model.Evaluate(test ??= Problem.TestSamples());
        return new(loss <= DivergedLoss && IsFinite ? accuracy : double.NaN) { Measures = [loss, ownMeasure] };
    }
}
