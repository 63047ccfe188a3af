namespace ActorCps.Data;

/// <summary>The meters of a file or a folder, each with a reading at every time of one even grid.</summary>
/// <param name="Path">The file or folder.</param>
/// <param name="Names">The meters, in the order in which they first appear.</param>
/// <param name="Meters">Each meter's readings, of which there are at least 2.</param>
/// <param name="Unit">The readings' unit.</param>
/// <param name="KwPerUnit">The kW of one unit, by the unit and the spacing.</param>
internal sealed record MeterFleet(string Path, string[] Names, double[][] Meters, MeterUnit Unit, double KwPerUnit)
{
    public int Length => Meters[0].Length;

    /// <summary>The spacing; null if the file does not show it.</summary>
    public required double? Seconds { get; init; }

    /// <summary>True if the file does not show its unit, or the spacing that an energy is over.</summary>
    public bool IsUnitGuessed => Unit.IsAssumed || (Seconds is null && Unit.IsEnergy);

    public required FleetCounts Counts { get; init; }

    /// <summary>Says where the first reading is missing within a meter's readings; null if none is.</summary>
    public required string? FirstGap { get; init; }

    /// <summary>Where in the files the readings were found.</summary>
    public required MeterExport Source { get; init; }
}
