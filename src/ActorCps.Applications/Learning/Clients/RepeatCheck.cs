namespace ActorCps.Applications;

/// <summary>Asks a client the same things more than once, to notice code on which the seed does not fix the result.</summary>
internal static class RepeatCheck
{
    private const string Consequence = "so the seed does not fix these results, and a run cannot resume or survive a lost node";

    /// <param name="createClient">Makes device 0's client anew.</param>
    /// <returns>A warning, or null.</returns>
    public static string? Run(Func<CheckedClient> createClient)
    {
        var client = createClient();
        var start = client.GetParameters().Weights;
        var first = Answers(client, start.Span);
        var again = Answers(client, start.Span);
        var twin = createClient();
        if (!twin.GetParameters().Weights.Span.SequenceEqual(start.Span))
        {
            return Unseeded("get_parameters");
        }

        if (Difference(first, Answers(twin, start.Span)) is { } call)
        {
            return Unseeded(call);
        }

        return Difference(first, again) is { } remembering
            ? $"A client's {remembering} answered otherwise when it was asked the same again, {Consequence}. It keeps something "
                + "between calls, such as an optimiser or a generator of its own: make that anew in each call."
            : null;
    }

    private static string Unseeded(string call) =>
        $"Two clients of device 0 answered the same {call} differently, {Consequence}. Draw only from the seed in the call's config, "
        + "keep nothing outside the client, and compute on one thread.";

    private static Answer Answers(CheckedClient client, ReadOnlySpan<float> weights)
    {
        var trained = new float[weights.Length];
        return new(client.Fit(weights, round: 1, trained), trained, client.Evaluate(weights, round: 1));
    }

    private static string? Difference(Answer one, Answer other)
    {
        if (one.Fit != other.Fit || !one.Trained.SequenceEqual(other.Trained))
        {
            return "fit";
        }

        return one.Evaluation != other.Evaluation ? "evaluate" : null;
    }

    private sealed record Answer(ClientFit Fit, float[] Trained, ClientEvaluation Evaluation);
}
