namespace ActorCps.Data;

/// <summary>
/// The loads of some meters on one even grid of times, without gaps. Device i is meter i. The earlier readings are history, and
/// each later one is a round.
/// </summary>
public sealed class MeterData
{
    private readonly MeterFleet fleet;
    private readonly double kwPerUnit;

    internal MeterData(MeterFleet fleet, double kwPerUnit, int historyLength, double[]? prices)
    {
        this.fleet = fleet;
        this.kwPerUnit = kwPerUnit;
        HistoryLength = historyLength;
        Prices = prices;
    }

    /// <summary>The meters, in the order in which the files first name them.</summary>
    public IReadOnlyList<string> Names => fleet.Names;

    /// <summary>How many readings each meter has.</summary>
    public int Length => fleet.Length;

    /// <summary>How many of them are history. Round r has the reading <c>HistoryLength + r − 1</c>.</summary>
    public int HistoryLength { get; }

    /// <summary>The time between readings, in seconds; null if the file does not show it.</summary>
    public double? SpacingS => fleet.Seconds;

    /// <summary>Each meter's price in $/kW; null unless the scenario names them.</summary>
    public IReadOnlyList<double>? Prices { get; }

    /// <summary>A load in kW, negative for a household that feeds in. Meters and readings count from 0.</summary>
    public double Kw(int meter, int reading) => fleet.Meters[meter][reading] * kwPerUnit;
}
