using System.Globalization;

namespace ActorCps.Data;

/// <summary>The time of each row of a table, from one column or from several.</summary>
/// <param name="Columns">Where it comes from.</param>
/// <param name="Values">A value for each row, which is not finite where the row has no time.</param>
/// <param name="PerSecond">How many of the values' units make a second; null for plain numbers whose unit nothing shows.</param>
/// <param name="Origin">The moment that the values count from; null if they are no dates.</param>
internal sealed record TimeAxis(Column[] Columns, double[] Values, double? PerSecond, DateTime? Origin)
{
    public const double SecondsADay = 86_400;

    /// <summary>True for dates by a local clock, which may be put forward and back.</summary>
    public bool IsLocal { get; init; }

    public string Name => string.Join(" and ", Columns.Select(column => column.Name));

    /// <summary>The order of day and month that was taken, if no date shows it.</summary>
    public string? GuessedOrder => Columns[0].Style?.GuessedOrder;

    /// <summary>True for dates without a time of day.</summary>
    public bool HoldsWholeDays
    {
        get
        {
            var day = SecondsADay * PerSecond.GetValueOrDefault();
            return Origin is not null && Array.TrueForAll(Values, value => !double.IsFinite(value) || double.IsInteger(value / day));
        }
    }

    /// <summary>Dates, from their ticks since <see cref="TimeText.Origin"/>.</summary>
    public static TimeAxis OfDates(Column[] columns, double[] ticks) =>
        new(columns, ticks, TimeSpan.TicksPerSecond, TimeText.Origin) { IsLocal = columns[0].Style?.HasOffset != true };

    /// <summary>Such as "2024-12-31 23:45", for seconds since <see cref="TimeText.Origin"/>.</summary>
    public static string Show(double seconds) => TimeText.Origin.AddSeconds(Math.Round(seconds))
        .ToString(Math.Round(seconds) % 60 == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    /// <summary>The times in seconds, which for dates count from <see cref="TimeText.Origin"/>. Plain numbers stay as they are.</summary>
    public double[] ToSeconds()
    {
        var perSecond = PerSecond ?? 1;
        var start = (Origin - TimeText.Origin)?.TotalSeconds ?? 0;
        return Array.ConvertAll(Values, value => (value / perSecond) + start);
    }

    /// <summary>The error for a row that needs a time and has none.</summary>
    public InputException Missing(Sheet sheet, int row) => sheet.Error(
        row,
        Array.Find(Columns, column => !double.IsFinite(column[row])) ?? Columns[0],
        Columns[0].Kind == FieldKind.Number && Origin is null
            ? "is not a number, as the other times are. Mend it, or remove the row."
            : "is not a date like the others. Write one such as 2024-12-31 23:59:00, or remove the row.");
}
