namespace ActorCps;

/// <summary>The places in a user's file, as it gives them. Runs share it, so nothing in it may be changed.</summary>
internal abstract class PlaceTable
{
    public required string Path { get; init; }

    /// <summary>In metres, or as longitude and latitude.</summary>
    public required MapPoint[] Points { get; init; }

    public required bool IsInDegrees { get; init; }

    /// <summary>How the file was read, in whole sentences.</summary>
    public required string Description { get; init; }

    /// <summary>Any signs that it was misread.</summary>
    public required string[] Warnings { get; init; }

    /// <summary>Above the ground, for each row of sites or each device; null where the file does not say.</summary>
    public double?[]? HeightsM { get; init; }
}

/// <summary>A row for each site, or with azimuths a row for each cell.</summary>
internal sealed class SiteTable : PlaceTable
{
    /// <summary>As written; null for a cell that is the same all round.</summary>
    public double?[]? AzimuthsDeg { get; init; }

    /// <summary>True if the columns' names are those of a map, where azimuths go clockwise from north.</summary>
    public bool SuggestsCompass { get; init; }
}

/// <summary>A point for each device, or with <see cref="Times"/> each device's samples in turn.</summary>
internal sealed class DeviceTable : PlaceTable
{
    public SampleTimes? Times { get; init; }

    public bool[]? Indoors { get; init; }

    public int Devices => Times is null ? Points.Length : Times.FirstSamples.Length - 1;
}

/// <summary>When the samples of a file of traces were taken.</summary>
/// <param name="FirstSamples">Where each device's samples start, and then where the last one's end.</param>
/// <param name="Seconds">For each sample, the time since the earliest of all. A device's times rise strictly.</param>
internal sealed record SampleTimes(int[] FirstSamples, double[] Seconds);
