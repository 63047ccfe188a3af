namespace ActorCps.Data;

/// <summary>Each device's positions in turn.</summary>
/// <param name="Points">As the file gives them.</param>
/// <param name="Times">Null if each device has one position.</param>
/// <param name="Rows">For each point, how many came before it in the file.</param>
/// <param name="Numbering">A sentence on which device is which.</param>
internal sealed record SortedSamples(MapPoint[] Points, SampleTimes? Times, int[] Rows, string Numbering)
{
    public int Devices => Times is null ? Points.Length : Times.FirstSamples.Length - 1;

    public string Description => Times is null
        ? Wording.Count(Devices, "device")
        : $"{Wording.Count(Devices, "trace")} of {Wording.Count(Points.Length, "sample")} in all, "
            + $"over {Wording.Number(Math.Round(Times.Seconds.Max(), 6))} s";

    public ReadOnlySpan<int> RowsOf(int device) =>
        Times is null ? Rows.AsSpan(device, 1) : Rows.AsSpan(Times.FirstSamples[device]..Times.FirstSamples[device + 1]);

    /// <summary>The greatest speed from a sample to the next, in the file's own unit a second.</summary>
    public double TopSpeed()
    {
        var top = 0.0;
        for (var device = 0; Times is not null && device < Devices; device++)
        {
            for (var at = Times.FirstSamples[device] + 1; at < Times.FirstSamples[device + 1]; at++)
            {
                top = Math.Max(top, (Points[at] - Points[at - 1]).Length / (Times.Seconds[at] - Times.Seconds[at - 1]));
            }
        }

        return top;
    }
}
