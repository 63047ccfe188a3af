namespace ActorCps.Applications;

/// <summary>Local training from whole gradients. It serves any model, and any size of batch.</summary>
internal static class PlainDescent
{
    /// <summary>As <see cref="ILocalSamples.Train"/>.</summary>
    public static void Train(
        ILocalSamples samples,
        ReadOnlySpan<float> start,
        IEnumerable<int[]> batches,
        LocalStep step,
        Span<float> change,
        Span<float> losses)
    {
        var weights = start.ToArray();
        foreach (var rows in batches)
        {
            LongWork.ThrowIfAbandoned();
            if (!losses.IsEmpty)
            {
                var found = new float[rows.Length];
                samples.Losses(weights, rows, found);
                Scatter(found, rows, losses);
            }

            samples.Gradient(weights, rows, change);
            step.PullBack(weights, start);
            Elementwise.AddScaled(weights, change, -step.Rate);
        }

        start.CopyTo(change);
        Elementwise.AddScaled(change, weights, -1);
    }

    /// <summary>Puts each value at its row.</summary>
    public static void Scatter(ReadOnlySpan<float> values, int[] rows, Span<float> byRow)
    {
        for (var i = 0; i < values.Length; i++)
        {
            byRow[rows[i]] = values[i];
        }
    }
}
