namespace ActorCps.Applications;

/// <summary>One device's client, made when it is first needed. Its calls are seeded here, and its answers checked.</summary>
internal sealed class CheckedClient(RunContext context, Func<ClientIdentity, FederatedClient> create, int device)
{
    private FederatedClient Client =>
        field ??= create(new(device, context.Devices, SeedOf("client", device, round: 0), SeedOf("clients", device: 0, round: 0)));

    public ClientParameters GetParameters()
    {
        var parameters = Client.GetParameters(Config("get_parameters", round: 0));
        var length = parameters.Shapes.Sum(shape => shape.Aggregate(1L, (size, side) => size * side));
        if (length != parameters.Weights.Length)
        {
            throw Wrong("get_parameters", $"{Wording.Count(parameters.Weights.Length, "weight")}, and shapes for {Wording.Number(length)}");
        }

        RequireFinite(parameters.Weights.Span, "get_parameters");
        return parameters;
    }

    public ClientFit Fit(ReadOnlySpan<float> weights, int round, Span<float> trained)
    {
        var fit = Client.Fit(weights, Config("fit", round), trained);
        RequireFinite(trained, "fit");
        return fit.Examples >= 0 ? fit : throw Wrong("fit", $"{fit.Examples} examples");
    }

    public ClientEvaluation Evaluate(ReadOnlySpan<float> weights, int round)
    {
        var evaluation = Client.Evaluate(weights, Config("evaluate", round));
        return evaluation.Examples >= 0 ? evaluation : throw Wrong("evaluate", $"{evaluation.Examples} examples");
    }

    private ClientConfig Config(string call, int round) => new()
    {
        Round = round,
        Seed = SeedOf($"client {call}", device, round),
        LocalEpochs = context.Get(FederatedKeys.LocalEpochs),
        LocalBatch = context.Get(FederatedKeys.LocalBatch),
        LocalRate = context.Get(FederatedKeys.LocalRate),
        Proximal = context.Get(FederatedKeys.Proximal),
    };

    private int SeedOf(string purpose, int device, int round) => context.Random.For(purpose).At(device, round).Next(int.MaxValue);

    private void RequireFinite(ReadOnlySpan<float> weights, string call)
    {
        if (!Magnitudes.AreFinite(weights))
        {
            throw Wrong(call, "a weight that is NaN or infinite");
        }
    }

    private InvalidOperationException Wrong(string call, string what) => new($"{call} of device {device} returned {what}.");
}
