namespace ActorCps.Data;

/// <summary>
/// Reads the meter file or folder that <c>data.path</c> names, in any layout and unit that docs/meter-files.md lists. It says how it
/// read them, warns of what is doubtful, and sets the run's devices and rounds.
/// </summary>
public static class MeterReader
{
    /// <summary>A fleet is warned of when more than this share of its readings are held ones.</summary>
    private const double MostHeldShare = 0.1;

    /// <summary>The keys to add to <see cref="Application.Settings"/>.</summary>
    public static IReadOnlyList<Setting> Settings { get; } =
        [MeterKeys.Path, MeterKeys.KwPerUnit, MeterKeys.HistoryShare, MeterKeys.Gaps, .. MeterKeys.OfMeterFile];

    /// <summary>The meters; null if <c>data.path</c> is not set.</summary>
    /// <exception cref="InputException">They cannot be read, or a key needs a file that is not named.</exception>
    public static MeterData? Read(RunContext context)
    {
        if (context.Get(MeterKeys.Path) is not { } path)
        {
            TableInput.RefuseUnused(context, "a meter file", MeterKeys.OfMeterFile);
            context.WarnOfIdle(
                areIdle: true, "without a meter file in data.path", MeterKeys.KwPerUnit, MeterKeys.HistoryShare, MeterKeys.Gaps);
            return null;
        }

        var fleet = MeterFiles.Read(context.Files, path, ChoicesOf(context), except: context.Get(MeterKeys.Prices));
        CheckGaps(context, fleet);
        var kwPerUnit = context.Derive(MeterKeys.KwPerUnit, fleet.KwPerUnit);
        context.DescribeInput(FleetText.Describe(fleet, kwPerUnit));
        foreach (var warning in fleet.Source.Warnings.Concat(Doubts(fleet, kwPerUnit)))
        {
            context.Warn(warning);
        }

        var prices = ReadPrices(context, fleet, path);
        var historyLength = Math.Clamp((int)Math.Round(fleet.Length * context.Get(MeterKeys.HistoryShare)), 1, fleet.Length - 1);
        FitRun(context, fleet, rounds: fleet.Length - historyLength);
        return new MeterData(fleet, kwPerUnit, historyLength, prices);
    }

    private static MeterChoices ChoicesOf(RunContext context) => new()
    {
        Meter = context.Get(TableKeys.Meter),
        Time = context.Get(TableKeys.Time),
        Values = context.Get(TableKeys.Values),
        Kinds = context.Get(TableKeys.Kinds),
        Layout = context.Get(TableKeys.Layout),
        Cumulative = context.Get(TableKeys.Cumulative),
        Ignored = TableInput.Ignored(context),
        KeepsEmptyEnds = context.Get(MeterKeys.Gaps) == "hold",
    };

    private static void FitRun(RunContext context, MeterFleet fleet, int rounds)
    {
        var meters = fleet.Meters.Length;
        if (context.Derive(GeneralKeys.Devices, meters) > meters)
        {
            throw context.Error(
                GeneralKeys.Devices, $"devices is {context.Devices}, but {fleet.Path} has {meters} meters. Lower it, or leave it out.");
        }

        if (context.Derive(GeneralKeys.Rounds, Math.Min(rounds, Limits.Rounds)) > rounds)
        {
            throw context.Error(GeneralKeys.Rounds, $"rounds is {context.Rounds}, but {fleet.Path} has {rounds} readings after its "
                + "history. Lower rounds or data.history_share, or leave rounds out.");
        }
    }

    private static void CheckGaps(RunContext context, MeterFleet fleet)
    {
        var gaps = fleet.Counts.Gaps;
        var readings = fleet.Counts.Readings;
        var isRefused = context.Get(MeterKeys.Gaps) switch
        {
            "few" => gaps * MeterKeys.ReadingsAGap > readings,
            var rule => rule == "refuse" && gaps > 0,
        };
        if (isRefused)
        {
            throw new InputException(
                $"{fleet.FirstGap} Readings that are missing: {Wording.Number(gaps)} of {Wording.Number(gaps + readings)}. "
                + "Fill them in, or add --set data.gaps=hold to repeat the reading before each gap.");
        }
    }

    private static IEnumerable<string> Doubts(MeterFleet fleet, double kwPerUnit)
    {
        if (!fleet.IsUnitGuessed && Math.Abs((kwPerUnit / fleet.KwPerUnit) - 1) > 0.01)
        {
            yield return $"data.kw_per_unit is {Wording.Number(kwPerUnit)}, but the meters' {fleet.Unit.Name} at their spacing make it "
                + $"{Wording.Number(fleet.KwPerUnit)}. Leave the key out, unless the file is wrong.";
        }

        if (fleet.Source.HasNoLoad)
        {
            yield return "No column is called a load, so generation or another quantity was read as one. Check the file, or name "
                + $"the column with {TableKeys.Values.Key}.";
        }

        if (fleet.Counts.Sum < 0)
        {
            yield return "The readings add up to less than 0, and a negative one counts as no load. Make consumption positive, and "
                + "write a missing reading as an empty cell.";
        }

        if (fleet.Counts.DoubtfulRegisters > 0)
        {
            yield return $"The readings of {Wording.Count(fleet.Counts.DoubtfulRegisters, "meter")} never fall, but were read as loads. "
                + "Set data.cumulative to true if they are running totals, and to false if not.";
        }

        var heldShare = (double)(fleet.Counts.Gaps + fleet.Counts.BeyondEnds) / fleet.Meters.Length / fleet.Length;
        if (heldShare > MostHeldShare)
        {
            yield return $"{Math.Round(100 * heldShare)}% of the meters' loads were not measured, and repeat another reading. "
                + "Cut the data to a period that most meters cover.";
        }
    }

    private static double[]? ReadPrices(RunContext context, MeterFleet fleet, string meterPath)
    {
        var column = context.Get(TableKeys.Price);
        if ((context.Get(MeterKeys.Prices) ?? (column is null ? null : meterPath)) is not { } path)
        {
            return null;
        }

        var file = TableFile.Read(context.Files, path);
        var prices = file.Once([column, fleet.Names], () => MeterPrices.Parse(file, fleet.Names, column));
        context.DescribeInput(prices.Description);
        return prices.Prices;
    }
}
