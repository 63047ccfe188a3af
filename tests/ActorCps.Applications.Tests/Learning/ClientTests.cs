using ActorCps.TestKit;

namespace ActorCps.Applications.Tests;

public sealed class ClientTests : CellTestKit
{
    [Theory]
    [InlineData("expected")]
    [InlineData("reported")]
    public void The_goal_counts_every_device_although_only_some_are_heard(string flow)
    {
        Register(new Means());
        var scenario = new Scenario("means").With("devices", 4).With("training.utilities", flow)
            .WithFault(new Fault("crash").With("devices", 3));

        var round = StartCell(scenario, "hybrid").Step();

        // Devices 0 to 2 pull the weight to (1·1 + 2·2 + 3·3) / 6. All four then report their squared distance from it.
        Assert.Equal(3, round.Delivered);
        Assert.Equal(Enumerable.Range(1, 4).Sum(n => n * Math.Pow(n - (14.0 / 6), 2)) / 10, round.Goal, 1e-6);
    }

    [Fact]
    public void Clients_keep_the_rules_under_random_faults() => Conformance.Check(new Means());

    private sealed class Means() : ClientApplication("means", "Device d has d + 1 samples of the value d + 1")
    {
        protected override Func<ClientIdentity, FederatedClient> PrepareClients(RunContext context) =>
            identity => new Client(identity.Device + 1);
    }

    private sealed class Client(int value) : FederatedClient
    {
        public override ClientParameters GetParameters(ClientConfig config) => new(new float[1], [[1]]);

        public override ClientFit Fit(ReadOnlySpan<float> weights, ClientConfig config, Span<float> trained)
        {
            trained[0] = value;
            return new(Examples: value);
        }

        public override ClientEvaluation Evaluate(ReadOnlySpan<float> weights, ClientConfig config) =>
            new(Math.Pow(weights[0] - value, 2), Examples: value);
    }
}
