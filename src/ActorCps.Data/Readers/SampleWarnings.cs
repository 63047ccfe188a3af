namespace ActorCps.Data;

/// <summary>What may make a learning run mislead: a test set that is tiny or not its own, and keys that its data leaves idle.</summary>
internal static class SampleWarnings
{
    /// <summary>With fewer test samples, one of them moves the accuracy by more than a point.</summary>
    private const int FewestTestSamples = 100;

    public static void Add(RunContext context, LabelledData data)
    {
        var isSynthetic = context.Get(SampleKeys.Set) == "synthetic";
        var hasOwnData = context.Get(SampleKeys.Path) is not null;
        if (data.Test.Count < FewestTestSamples)
        {
            var mend = isSynthetic ? "Raise data.test_samples" : data.IsHeldOut ? "Use more data, or raise data.test_share" : "Use more";
            context.Warn($"The test set is tiny: it has {Wording.Count(data.Test.Count, "sample")}, so one of them moves the "
                + $"accuracy by {Wording.Number(Math.Round(100.0 / data.Test.Count, 1))} points. {mend}.");
        }

        if (TestsOnTrainingSamples(data))
        {
            context.Warn("The test samples are the training samples, so the accuracy flatters the model. Give data.test_path "
                + "other samples, or remove it to hold a share out.");
        }

        context.WarnOfIdle(
            !isSynthetic, "unless data.set is \"synthetic\"", SampleKeys.Samples, SampleKeys.TestSamples, SampleKeys.Side);
        context.WarnOfIdle(hasOwnData, "with data.path", SampleKeys.Set);
        context.WarnOfIdle(data.FeatureNames.Count == 0, "without a table in data.path", SampleKeys.LabelColumn);
        context.WarnOfIdle(!data.IsHeldOut, "where the data has test samples of its own", SampleKeys.TestShare);
    }

    private static bool TestsOnTrainingSamples(LabelledData data) =>
        data.Train.Count == data.Test.Count
        && Enumerable.Range(0, data.Test.Count).All(row => data.Test.Row(row).Span.SequenceEqual(data.Train.Row(row).Span));
}
