namespace ActorCps.Data;

/// <summary>
/// The columns that are loads, in a table whose rows name no meter. A header may then be a meter's name, so a column is a meter
/// unless its header is plainly about something else, and one that looks odd all the same is warned of.
/// </summary>
internal sealed class MeterColumns
{
    /// <summary>A column whose level is this many times above or below that of every numbered meter may be no load.</summary>
    private const double OddRatio = 8;

    /// <summary>One house has up to so many columns of its own flows.</summary>
    private const int MostFlows = 4;

    private readonly MeterTable table;

    /// <summary>How many headers begin with each run of words, or name it as their owner.</summary>
    private readonly Dictionary<string, int> owners = [];

    public MeterColumns(MeterTable table, Column[] numbers)
    {
        this.table = table;
        foreach (var heading in numbers.Select(column => column.Heading))
        {
            var beginnings = heading.Words.Select((_, last) => string.Join(' ', heading.Words[..(last + 1)]));
            foreach (var owner in beginnings.Append(string.Join(' ', LoadWords.OwnerIn(heading))).Distinct())
            {
                owners[owner] = owners.GetValueOrDefault(owner) + 1;
            }
        }

        var hasUnits = numbers.Any(column => MeterUnit.Of(column) is not null);

        // Among plain names, "Production" is a department.
        var hasLoadWords = numbers.Any(ValueSearch.IsCalledALoad);
        bool IsGeneration(Column column) =>
            MeasureOf(column) == Measure.Generation && (hasLoadWords || column.Heading.Folded != "production");

        var loads = numbers.Prefer(column => MeasureOf(column) != Measure.Other).Prefer(column => !IsGeneration(column))
            .Prefer(column => !column.Heading.Has("unnamed") && !(hasUnits && HasOtherUnit(column)));
        loads = WithoutTotal(loads);
        Chosen = table.Choices.Layout is not null ? loads : WithoutAppliances(loads);
        Remarks = Chosen.Length < loads.Length
            ? [$"If the others, such as {loads.Except(Chosen).First().Name}, are meters too, add --set data.layout=column-a-meter."]
            : [];
    }

    public Column[] Chosen { get; }

    public string[] Remarks { get; }

    /// <summary>True if the headers say what one meter measures, as "kWh" and "kW" do, and not whose each column is.</summary>
    public bool AreOfOneMeter => Array.TrueForAll(Chosen, column => LoadWords.IsGeneric(column.Heading) || LoadWords.IsTariff(column));

    /// <summary>Warns of columns that may be no meters.</summary>
    /// <param name="seconds">Each row's time.</param>
    public IEnumerable<string> Doubts(double[] seconds)
    {
        var family = Chosen.GroupBy(column => column.Heading.Stem).MaxBy(group => group.Count())!.ToArray();
        var (lowest, highest) = (family.Min(column => column.Greatest), family.Max(column => column.Greatest));
        string? Doubt(Column column) => column switch
        {
            _ when LoadWords.IsNoLoad(column) => "its name may mean something else",
            _ when family.Length > 1 && (column.Greatest > OddRatio * highest || OddRatio * column.Greatest < lowest) =>
                $"it is neither named nor sized like {family[0].Name}",
            _ when Chosen.Length <= MostFlows && family.Length == 1 && FollowsTheSun(column, seconds) => "it is 0 at night, like solar",
            _ => null,
        };

        return Chosen.Where(column => family.Length == 1 || column.Heading.Stem != family[0].Heading.Stem).GroupBy(Doubt)
            .Where(odd => odd.Key is not null)
            .Select(odd => $"{ColumnText.List(odd)} was read as a meter, but {odd.Key}. If it is no load, add "
                + $"{ColumnText.SetLine(TableKeys.Ignore.Key, [.. odd])}.");
    }

    /// <summary>True for such a header as "Water (l)".</summary>
    private static bool HasOtherUnit(Column column) => MeterUnit.Of(column) is null
        && column.Header is [.., ')' or ']'] && column.Header.Length - column.Header.LastIndexOfAny(['(', '[']) <= 6;

    private static bool FollowsTheSun(Column column, double[] seconds)
    {
        bool IsAtNight(int row) => Math.Abs(Math.IEEERemainder(seconds[row], TimeAxis.SecondsADay)) < 3 * 3600;
        int[] night = [.. Enumerable.Range(0, column.Rows).Where(IsAtNight)];
        return column.Greatest > 0 && night.Length >= 6 && night.All(row => column[row] == 0);
    }

    private static bool IsSumOfOthers(Column total, Column[] columns) => Enumerable.Range(0, total.Rows).All(row =>
    {
        var sum = columns.Where(column => column != total && double.IsFinite(column[row])).Sum(column => column[row]);
        return !(Math.Abs(total[row] - sum) > (0.01 * Math.Abs(sum)) + (0.005 * columns.Length));
    });

    /// <summary>A header is about measuring if it names no owner, or one that another column's header has too.</summary>
    private Measure MeasureOf(Column column)
    {
        var owner = LoadWords.OwnerIn(column.Heading);
        var isShared = owners.GetValueOrDefault(string.Join(' ', owner)) > 1;
        return LoadWords.Of(column, isAboutMeasuring: owner.Length == 0 || isShared || LoadWords.IsTariff(column));
    }

    private Column[] WithoutTotal(Column[] loads)
    {
        var total = Array.Find(loads, column => MeasureOf(column) == Measure.Whole && LoadWords.IsGeneric(column.Heading));
        if (total is not null && loads.Length > 2 && IsSumOfOthers(total, loads))
        {
            return Array.FindAll(loads, column => column != total);
        }

        if (total is not null && loads.Length > 1 && TableRow.IsTotal(total.Header))
        {
            throw table.Doubt(
                $"the column '{total.Name}' looks like totals, but is not the sum of the others.",
                $"Pass it over with {ColumnText.SetLine(TableKeys.Ignore.Key, total)}, or read it alone with "
                + $"{ColumnText.SetLine(TableKeys.Values.Key, total)}.");
        }

        return loads;
    }

    /// <summary>Beside a house's own consumption, its appliances and its other figures are no meters.</summary>
    private Column[] WithoutAppliances(Column[] loads)
    {
        // Once one header is plainly about consumption, so is that of a house which has no other column.
        Column[] Narrowed(Column[] columns, Measure measure) => columns.Any(column => MeasureOf(column) == measure)
            ? Array.FindAll(columns, column => LoadWords.Of(column) == measure)
            : columns;

        return Narrowed(Narrowed(loads, Measure.Consumption), Measure.Whole)
            .Prefer(column => LoadWords.IsGeneric(column.Heading) && ValueSearch.IsCalledALoad(column));
    }

    /// <summary>Names the meters of a table with a column for each. Meters of one name would be added up.</summary>
    public static Func<Column, string> Namer(Column[] columns)
    {
        var areUnique = columns.DistinctBy(column => column.Header).Count() == columns.Length;
        return column => areUnique && column.Header != "" ? column.Header : $"column {column.Index + 1}";
    }
}
