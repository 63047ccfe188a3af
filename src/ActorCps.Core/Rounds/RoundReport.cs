namespace ActorCps;

/// <summary>All that happened in one round: a row of rounds.csv, with its offers and faults.</summary>
public sealed class RoundReport
{
    internal RoundReport()
    {
    }

    /// <summary>The round, from 1.</summary>
    public int Round { get; internal init; }

    /// <summary>The application's goal.</summary>
    public double Goal => Result.Goal;

    /// <summary>How many offers were made.</summary>
    public int Offered => Uplink.Offered;

    /// <summary>How many were granted.</summary>
    public int Granted => Uplink.Granted;

    /// <summary>How many the operator took.</summary>
    public int Delivered { get; internal init; }

    /// <summary>The resource blocks spent in all cells, with charged reports and retransmissions.</summary>
    public long BlocksUsed => Uplink.BlocksUsed;

    /// <summary>The resource blocks that there were.</summary>
    public int BlocksBudget => Uplink.Budget;

    /// <summary>The summed utility of what the operator took.</summary>
    public double Utility { get; internal init; }

    /// <summary>A hash of every decision and goal value up to and including this round.</summary>
    public string Fingerprint => Hash.ToString("x32", System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>Every offer with its outcome, where they are traced; a test cell always traces them.</summary>
    public IReadOnlyList<OfferRecord> Offers { get; internal init; } = [];

    /// <summary>The faults that were injected.</summary>
    public IReadOnlyList<FaultEvent> Faults { get; internal init; } = [];

    /// <summary>With <see cref="Workload.Actuation"/>, each device's effect, where offers are traced.</summary>
    public IReadOnlyList<Effect> Effects { get; internal init; } = [];

    /// <summary>In a network or with <c>"mcs"</c>, what each base station did. Otherwise empty.</summary>
    public IReadOnlyList<CellReport> Cells { get; internal init; } = [];

    /// <inheritdoc cref="CellAccount.SinrCounts"/>
    internal int[] SinrCounts { get; init; } = [];

    internal LoopRecord[] Loops { get; init; } = [];

    internal AgeCost[] CostByAge { get; init; } = [];

    internal UInt128 Hash { get; init; }

    internal long Bits { get; init; }

    internal UplinkTotals Uplink { get; init; }

    /// <summary>The grants, in lists that follow one another. A run on another node sends them only if they are asked for.</summary>
    internal IReadOnlyList<GrantedOffer[]> Grants { get; init; } = [];

    internal RoundResult Result { get; init; } = new(0);

    internal IReadOnlyList<string> MeasureNames { get; init; } = [];

    /// <summary>One of the application's own <see cref="Application.Measures"/>.</summary>
    public double Measure(string name)
    {
        var index = MeasureNames.ToList().IndexOf(name);
        if (index < 0)
        {
            throw new ArgumentException($"There is no measure '{name}'. Choose from: {string.Join(", ", MeasureNames)}.", nameof(name));
        }

        return Result.Measures[index];
    }
}
