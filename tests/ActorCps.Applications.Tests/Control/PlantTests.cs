using System.Text;
using MathNet.Numerics.LinearAlgebra;

namespace ActorCps.Applications.Tests;

public sealed class PlantTests
{
    private const string Scalar = """ "A": 1.2, "B": 1, "Q": 1, "R": 1, "W": 1 """;
    private const string UnitRAndW = $"\"R\": {Identity}, \"W\": {Identity}";
    private const string Identity = "[[1, 0], [0, 1]]";

    /// <summary>The usual cart and pendulum of control courses, at a step of 0.01 s.</summary>
    [Fact]
    public void The_pendulum_has_the_published_gain() => Assert.Equal(
        [-61.9933, -33.5040, 95.0597, 18.8300],
        new Pendulum(0.01, 0.03, 0).Controller.Gain.Row(0).Select(entry => Math.Round(entry, 4)));

    [Fact]
    public void The_controller_and_the_filter_satisfy_their_equations() => Seeded.Check(40, random =>
    {
        var (states, inputs, outputs) = (random.Next(1, 7), random.Next(1, 4), random.Next(1, 4));
        Matrix<double> Any(int rows, int columns) => Matrix<double>.Build.Dense(rows, columns, (_, _) => (2 * random.NextDouble()) - 1);
        Matrix<double> Definite(int order) => (Any(order, order).Symmetric() / 2) + (order * Matrices.Identity(order));

        var exact = Matrix<double>.Build.Dense(1, 1);
        var model = new PlantModel(
            Any(states, states), Any(states, inputs), Any(outputs, states), Definite(states), Definite(inputs), Definite(states),
            outputs == 1 ? exact : Definite(outputs));
        var plant = new Plant(model);

        AssertSolves(plant.Controller.Solution, model.A, model.B, model.Q, model.R);
        AssertSolves(plant.Filter.Solution, model.A.Transpose(), model.C.Transpose(), model.W, model.V);
        Assert.All((model.A - (model.B * plant.Controller.Gain)).Evd().EigenValues, pole => Assert.InRange(pole.Magnitude, 0, 1));
    });

    /// <summary>Friction alone takes energy away, at the rate b·ẋ². The linear model would not keep to that in a wide swing.</summary>
    [Fact]
    public void A_swinging_pendulum_loses_only_the_energy_that_friction_takes()
    {
        const double StepS = 0.001;
        static double Energy(double[] s) =>
            (0.35 * s[1] * s[1]) + (0.012 * s[3] * s[3]) + (0.06 * Math.Cos(s[2]) * (9.8 - (s[1] * s[3])));

        var pendulum = new Pendulum(StepS, 0.03, 0);
        double[] state = [0, 1, 0.3, 0];
        var expected = Energy(state);
        while (!pendulum.HasFailed(state))
        {
            var next = new double[4];
            pendulum.Move(state, [0], next);
            expected -= 0.1 * StepS * ((state[1] * state[1]) + (next[1] * next[1])) / 2;
            state = next;
        }

        Assert.Equal(expected, Energy(state), 1e-6);
    }

    [Theory]
    [InlineData($"{{{Scalar}}}")]
    [InlineData($"[{{{Scalar},}}] // a comment")]
    [InlineData("""{"format": 1, "plants": [{"name": "tank", "A": [[1.2]], "B": [1], "C": [1], "Q": 1, "R": 1, "W": 1, "V": 0}]}""")]
    public void A_file_may_spell_a_plant_in_several_ways(string json)
    {
        // S solves S = a²S/(S + 1) + 1, and with exact readings the mean cost is S·W.
        Assert.Equal((1.44 + Math.Sqrt((1.44 * 1.44) + 4)) / 2, Assert.Single(Parse(json).Plants).LeastCost, 1e-12);
    }

    [Theory]
    [InlineData("""{"A": [[1, 2]], "B": 1, "Q": 1, "R": 1, "W": 1}""", "plant 0: A is 1 × 2, and must be 1 × 1")]
    [InlineData($$"""{"A": {{Identity}}, "B": 1, "Q": {{Identity}}, "R": 1, "W": {{Identity}} }""", "B is 1 × 1, and must be 2 × 1")]
    [InlineData($$"""[{ {{Scalar}} }, { {{Scalar}}, "name": "kiln", "V": {{Identity}} }]""", "plant 1 (\"kiln\"): V is 2 × 2")]
    [InlineData("""{"A": 2, "B": 0, "Q": 1, "R": 1, "W": 1}""", "plant 0 cannot be stabilised")]
    [InlineData($$"""{"A": [[2, 0], [0, 2]], "B": [1, 1], "Q": {{Identity}}, "R": 1, "W": {{Identity}} }""", "cannot be stabilised")]
    [InlineData(
        $$"""{"A": [[2, 0], [0, 3]], "B": [1, 1], "C": [1, 0], "V": 1, "Q": {{Identity}}, "R": 1, "W": {{Identity}} }""",
        "plant 0 cannot be observed")]
    [InlineData("""{"A": 1, "B": 1, "Q": 0, "R": 1, "W": 1}""", "Q puts no cost on a mode")]
    [InlineData("""{"A": 1, "B": 1, "Q": 1, "R": 0, "W": 1}""", "R must be positive definite")]
    [InlineData("""{"A": 1, "B": 1, "Q": 1, "R": 1, "W": -1}""", "W has a negative eigenvalue")]
    [InlineData("""{"A": 1, "B": 1, "Q": 1, "R": 1}""", "has no W")]
    [InlineData("""{"A": "one"}""", "A holds \"one\"")]
    [InlineData("""{"A": [[1, 2], [3]]}""", "its rows differ in length")]
    [InlineData($$"""{ {{Scalar}}, "D": 0}""", "unknown key \"D\"")]
    [InlineData("""{"format": 2, "plants": []}""", "has format 2")]
    [InlineData("""{"V": 2, "plants": []}""", "has V beside")]
    [InlineData("""{"\ud800": 1}""", "not the JSON of plants")]
    [InlineData("""{"A": "1"}""", "without quotes")]
    [InlineData($$"""{"A": {{Identity}}, "B": {{Identity}}, "Q": [[1e7, 0], [0, -1]], "R": {{Identity}}, "W": {{Identity}} }""", "Q has a")]
    [InlineData($$"""{"A": [[2, 0], [0, 1]], "B": [1, 1], "C": [1, 0], "Q": {{Identity}}, "R": 1, "W": {{Identity}} }""", "be observed")]
    [InlineData("[]", "holds no plants")]
    [InlineData("{\n\"A\": oops", "plants.json:2")]
    public void A_plant_that_cannot_be_used_is_refused_by_name(string json, string complaint) =>
        Assert.Contains(complaint, Assert.Throws<InputException>(() => Parse(json)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("""{"A": 0.5, "B": 1, "Q": 1, "R": 1, "W": 0}""")]
    [InlineData($$"""{"A": [[1, 0], [0, 0.5]], "B": [1, 1], "C": [1, 1], "Q": {{Identity}}, "R": 1, "W": [[1e-9, 0], [0, 1]]}""")]
    [InlineData($$"""{"A": [[1.1, 0], [0, 1.0001]], "B": [[1, 0], [0, 1e-3]], "Q": [[1e12, 0], [0, 1e-6]], {{UnitRAndW}} }""")]
    [InlineData($$"""{"A": [[1, 0.1], [0, 1]], "B": [0, 0.1], "Q": {{Identity}}, "R": 1, "W": [[0.3333, 0.4714], [0.4714, 0.6667]]}""")]
    public void A_plant_that_is_quiet_or_unevenly_scaled_or_typed_with_few_digits_is_taken(string json)
    {
        var plant = Assert.Single(Parse(json).Plants);
        var (a, b, c, q, r, w, v) = plant.Model;

        AssertSolves(plant.Controller.Solution, a, b, q, r);
        if (w.Size() > 0)
        {
            AssertSolves(plant.Filter.Solution, a.Transpose(), c.Transpose(), w, v);
        }
    }

    private static PlantFile Parse(string json) => PlantFile.Parse(Encoding.UTF8.GetBytes(json), "plants.json");

    private static void AssertSolves(Matrix<double> s, Matrix<double> a, Matrix<double> b, Matrix<double> q, Matrix<double> r)
    {
        var cross = b.Transpose() * s * a;
        var right = (a.Transpose() * s * a) - (cross.Transpose() * ((b.Transpose() * s * b) + r).Solve(cross)) + q;
        Assert.InRange((right - s).FrobeniusNorm() / s.FrobeniusNorm(), 0, 1e-9);
    }
}
