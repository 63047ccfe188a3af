namespace ActorCps.Data;

/// <summary>
/// A log of measured SNR, as a step function of time that repeats. Rows without an SNR are dropped, the rest are sorted by
/// time, and those of one time are averaged in dB. A value holds until the next, but for no more than five times the median
/// spacing: the rest of a longer gap is cut out. The last value holds for the median spacing.
/// A file of one column has no times, and gives a value a round.
/// </summary>
internal sealed class SnrTrace
{
    private const double LongestHold = 5;
    private const double LargestDb = 100;

    private static readonly string[] SnrNames = ["snr", "snr_db", "sinr", "sinr_db"];
    private static readonly string[] SecondsNames = ["time_s", "seconds"];
    private static readonly string[] DateNames = ["timestamp", "datetime", "time", "date"];

    private readonly double[] starts;
    private readonly double[] ratios;

    private SnrTrace(List<(double Time, double Db)> rows, bool hasTimes)
    {
        var steps = rows.GroupBy(row => row.Time, row => row.Db).OrderBy(group => group.Key).ToArray();
        double[] spacings = [.. steps.Zip(steps.Skip(1), (step, next) => next.Key - step.Key)];
        var usual = spacings.Length == 0 ? 1 : spacings.Order().ElementAt((spacings.Length - 1) / 2);
        (starts, ratios, HasTimes) = (new double[steps.Length], new double[steps.Length], hasTimes);
        for (var i = 0; i < steps.Length; i++)
        {
            (starts[i], ratios[i]) = (Length, PortableMath.FromDecibels(steps[i].Average()));
            Length += i < spacings.Length ? Math.Min(spacings[i], LongestHold * usual) : usual;
        }
    }

    /// <summary>False if the trace counts in rounds, and not in seconds.</summary>
    public bool HasTimes { get; }

    /// <summary>The time after which it repeats; 0 if no row has an SNR.</summary>
    public double Length { get; }

    public static SnrTrace Parse(byte[] bytes, string path)
    {
        var table = Table.Parse(bytes, path, [.. SnrNames, .. SecondsNames, .. DateNames]);
        var snr = table.Require(SnrNames);
        var seconds = table.Find(SecondsNames);
        int? date = seconds is null && table.Width > 1 ? table.Require(DateNames) : null;
        List<(double Time, double Db)> rows = [];
        DateTime? first = null;
        var count = 0;
        foreach (var row in table)
        {
            count++;
            if (!row.IsMissing(snr))
            {
                var time = seconds is { } column ? Seconds(row, column) : count;
                if (date is not null)
                {
                    var stamp = Date(row, date.Value);
                    time = (stamp - (first ??= stamp)).TotalSeconds;
                }

                rows.Add((time, Decibels(row, snr)));
            }
        }

        return new(rows, (seconds ?? date) is not null);
    }

    /// <summary>The linear SNR at a time from the start.</summary>
    public double At(double time)
    {
        // The nudge keeps a round that starts just on a step from falling short of it by rounding.
        var found = Array.BinarySearch(starts, (time + 1e-6) % Length);
        return ratios[found >= 0 ? found : ~found - 1];
    }

    private static double Decibels(TableRow row, int column) => row.Number(column) is >= -LargestDb and <= LargestDb and var value
        ? value
        : throw row.Error(column, $"must be in dB, from -{LargestDb} to {LargestDb}. Write - for a missing value.");

    private static double Seconds(TableRow row, int column) =>
        row.Number(column) is >= -1e11 and <= 1e11 and var value ? value : throw row.Error(
            column, "must be in seconds, from -1e11 to 1e11.");

    /// <summary>A bare number is refused, because it could count seconds, milliseconds or a spreadsheet's days.</summary>
    private static DateTime Date(TableRow row, int column) => row.TryDate(column, out var date)
        ? date
        : throw row.Error(column, "is not a date. Write one such as 2024-12-31 23:59:00, or give seconds in a column named time_s.");
}
