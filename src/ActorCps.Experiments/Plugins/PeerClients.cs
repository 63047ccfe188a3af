using ActorCps.Applications;

namespace ActorCps.Experiments;

/// <summary>Takes the place of <c>fedavg</c>, with clients in any language that answer over the binary protocol.</summary>
/// <param name="peer">Who hosts this node's clients. It stays yours to dispose of.</param>
public sealed class PeerClients(Peer peer)
    : ClientApplication("fedavg", "Your clients train locally, and the operator averages their models"), IProgramPart
{
    private long lastId;

    /// <inheritdoc cref="ScorePolicy.Version"/>
    public string Version { get; init; } = "";

    string IProgramPart.Origin => peer.Origin;

    string[] IProgramPart.Arguments => peer.Arguments(Version);

    string IProgramPart.Option =>
        peer is ProgramPeer program ? $"--client-command {ValueText.Format(program.Command)}" : "--stdio-client";

    /// <inheritdoc/>
    protected override Func<ClientIdentity, FederatedClient> PrepareClients(RunContext context)
    {
        var run = Interlocked.Increment(ref lastId);
        return identity => new Proxy(peer, identity, run, Interlocked.Increment(ref lastId));
    }

    /// <summary>The peer makes the client when it first hears its id, in place of the last one of that run and device.</summary>
    private sealed class Proxy(Peer peer, ClientIdentity identity, long run, long id) : FederatedClient
    {
        public override ClientParameters GetParameters(ClientConfig config)
        {
            var answer = Ask("get_parameters", config, weights: [], "parameters");
            var shapes = answer.Field("shapes", all => all.EnumerateArray()
                .Select(shape => (IReadOnlyList<int>)[.. shape.EnumerateArray().Select(length => length.GetInt32())])
                .ToArray());
            return new(answer.Array<float>("weights").ToArray(), shapes);
        }

        public override ClientFit Fit(ReadOnlySpan<float> weights, ClientConfig config, Span<float> trained)
        {
            var answer = Ask("fit", config, weights, "fitted");
            answer.Array<float>("weights", trained.Length).CopyTo(trained);
            return new(Examples(answer), Optional(answer, "loss"));
        }

        public override ClientEvaluation Evaluate(ReadOnlySpan<float> weights, ClientConfig config)
        {
            var answer = Ask("evaluate", config, weights, "evaluated");
            return new(answer.Array<double>("loss", 1)[0], Examples(answer), Optional(answer, "accuracy"));
        }

        private static int Examples(IncomingFrame answer) => answer.Field("examples", value => value.GetInt32());

        /// <summary>Such figures come as arrays, because JSON has no NaN.</summary>
        private static double? Optional(IncomingFrame answer, string name) =>
            answer.HasArray(name) ? answer.Array<double>(name, 1)[0] : null;

        private IncomingFrame Ask(string kind, ClientConfig config, ReadOnlySpan<float> weights, string answerKind)
        {
            using var request = new OutgoingFrame(kind);
            var fields = request.Fields;
            fields.WriteNumber("run", run);
            fields.WriteNumber("client", id);
            fields.WriteNumber("device", identity.Device);
            fields.WriteNumber("devices", identity.Devices);
            fields.WriteNumber("client_seed", identity.Seed);
            fields.WriteNumber("shared_seed", identity.SharedSeed);
            fields.WriteStartObject("config");
            fields.WriteNumber("round", config.Round);
            fields.WriteNumber("seed", config.Seed);
            fields.WriteNumber("local_epochs", config.LocalEpochs);
            fields.WriteNumber("local_batch", config.LocalBatch);
            fields.WriteNumber("local_rate", config.LocalRate);
            fields.WriteNumber("proximal", config.Proximal);
            fields.WriteEndObject();
            weights.CopyTo(request.Add<float>("weights", weights.Length));
            return peer.Ask(request, answerKind, lane: identity.Device);
        }
    }
}
