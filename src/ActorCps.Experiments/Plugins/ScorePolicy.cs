using System.Runtime.CompilerServices;

namespace ActorCps.Experiments;

/// <summary>
/// A policy in any language, over the binary protocol: it gets a round's offers as arrays, and answers with a score for each.
/// The highest scores are granted first. It keeps no state, since one peer serves all runs and a round may be asked twice.
/// </summary>
/// <param name="name">The policy's name.</param>
/// <param name="peer">Who scores. It stays yours to dispose of.</param>
/// <param name="isAdaptive">See <see cref="Policy.IsAdaptive"/>.</param>
public sealed class ScorePolicy(string name, Peer peer, bool isAdaptive = false) : Policy(name, "Scores from another program"), IProgramPart
{
    private int devices;
    private IReadOnlyList<int>? sampleCounts;

    /// <summary>With a <see cref="CallerPeer"/>: a word that changes when the caller's code does, so that no folder mixes two.</summary>
    public string Version { get; init; } = "";

    /// <inheritdoc/>
    public override bool IsAdaptive => isAdaptive;

    internal Peer Peer => peer;

    internal override bool IsTiedToItsNode => true;

    string IProgramPart.Origin => peer.Origin;

    string[] IProgramPart.Arguments => [.. peer.Arguments(Version), $"adaptive {isAdaptive}"];

    string IProgramPart.Option =>
        (peer is ProgramPeer program ? $"--score-command {ValueText.Format($"{Name}={program.Command}")}" : $"--stdio-policy {Name}")
        + (isAdaptive ? $" --adaptive-policy {Name}" : "");

    /// <inheritdoc/>
    public override Policy Start(RunContext context) =>
        new ScorePolicy(Name, peer, isAdaptive) { devices = context.Devices, sampleCounts = context.SampleCounts };

    /// <inheritdoc/>
    public override IEnumerable<int> Grant(SchedulingRound round)
    {
        if (round.OfferSpan.IsEmpty)
        {
            return [];
        }

        using var request = new OutgoingFrame("round");
        request.Fields.WriteString("policy", Name);
        request.Fields.WriteNumber("round", round.Number);
        request.Fields.WriteNumber("cell", round.Cell);
        request.Fields.WriteNumber("budget", round.Budget);
        request.Fields.WriteNumber("devices", devices);
        request.Fields.WriteNumber("seed", round.Random.At(0, round.Number).Next(int.MaxValue));
        if (round.MaxGrants is { } maxGrants)
        {
            request.Fields.WriteNumber("max_grants", maxGrants);
        }

        AddOffers(request, round.OfferSpan, round.History);
        AddSampleCounts(request, round.OfferSpan);
        return round.GrantByScores(peer.Ask(request, "scores").Array<double>("scores", round.OfferSpan.Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddOffers(OutgoingFrame request, ReadOnlySpan<PricedOffer> offers, ServiceHistory history)
    {
        var device = request.Add<int>("device", offers.Length);
        var item = request.Add<int>("item", offers.Length);
        var encoding = request.Add<int>("encoding", offers.Length);
        var bits = request.Add<long>("bits", offers.Length);
        var utility = request.Add<double>("utility", offers.Length);
        var gain = request.Add<double>("gain", offers.Length);
        var blocks = request.Add<long>("blocks", offers.Length);
        var lastGranted = request.Add<int>("last_granted", offers.Length);
        var lastDelivered = request.Add<int>("last_delivered", offers.Length);
        var averageBits = request.Add<double>("average_bits", offers.Length);
        for (var i = 0; i < offers.Length; i++)
        {
            (device[i], item[i], encoding[i], bits[i], utility[i], gain[i], blocks[i]) = offers[i];
            lastGranted[i] = history.LastGranted(device[i]);
            lastDelivered[i] = history.LastDelivered(device[i]);
            averageBits[i] = history.AverageBits(device[i]);
        }
    }

    private void AddSampleCounts(OutgoingFrame request, ReadOnlySpan<PricedOffer> offers)
    {
        if (sampleCounts is null)
        {
            return;
        }

        var samples = request.Add<int>("samples", offers.Length);
        for (var i = 0; i < offers.Length; i++)
        {
            samples[i] = sampleCounts[offers[i].Device];
        }
    }
}
