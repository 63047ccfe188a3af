using System.Globalization;

namespace ActorCps.Data;

/// <summary>
/// NEM12, in which Australian utilities give out interval data. A record 200 names a meter (cell 2), a channel (5), its unit (8)
/// and the minutes of an interval (9). Each record 300 below it has a date and that day's readings, in standard time. The
/// channels of consumption start with E, and are added up, unless the user names others.
/// </summary>
internal static class Nem12
{
    private const int SniffedRecords = 3;

    /// <summary>Null if the file is in another format.</summary>
    public static MeterExport? TryRead(TableFile file, MeterChoices choices)
    {
        if (file.Bytes.AsSpan(0, Math.Min(file.Bytes.Length, 8)).IndexOf("00,"u8) < 0)
        {
            return null;
        }

        var text = TextFile.ToUtf8(file.Bytes, file.Path, out _);
        return StartsLikeOne(new(text, (byte)',')) ? Read(new(text, (byte)','), file.Path, choices.Kinds) : null;
    }

    private static bool StartsLikeOne(RecordReader record)
    {
        var starts = "";
        for (var seen = 0; seen < SniffedRecords && record.MoveNext(); seen++)
        {
            starts += record.Text(0) + (record.Text(0) == "200" && record.Count < 9 ? "?" : " ");
            if (starts is "100 200 300 " or "200 300 ")
            {
                return TimeText.TryRead(record[1], out _);
            }
        }

        return false;
    }

    private static MeterExport Read(RecordReader record, string path, string[]? wanted)
    {
        bool IsConsumption(string channel) => wanted?.Contains(channel, StringComparer.OrdinalIgnoreCase) ?? channel is ['E', ..];

        List<MeterSeries> days = [];
        SortedSet<string> channels = [];
        var meter = "";
        var channel = "";
        var unit = "";
        var minutes = "";
        while (record.MoveNext())
        {
            if (record.Text(0) == "200")
            {
                meter = record.Text(1);
                channel = record.Text(4);
                unit = record.Text(7);
                minutes = record.Text(8);
                channels.Add(channel);
            }
            else if (record.Text(0) == "300" && IsConsumption(channel))
            {
                var place = $"{path}:{record.Line}";
                var (times, values) = ReadDay(record, minutes, place);
                days.Add(new(meter, channel, times, values, MeterUnit.In(unit) ?? MeterUnit.AssumedEnergy, _ => place));
            }
        }

        if (days.Count == 0)
        {
            throw new InputException(
                $"{path}: none of the channels {ColumnText.List(channels)} is one to read. Name them with {TableKeys.Kinds.Key}.");
        }

        MeterSeries[] series = [.. days.GroupBy(day => (day.Meter, day.Part)).Select(own => MeterSeries.Join([.. own]))];
        return new("NEM12", series, TimeScale.Universal)
        {
            ValueSource = string.Join(" + ", channels.Where(IsConsumption)),
            PassedOver = [.. channels.Where(name => !IsConsumption(name))],
        };
    }

    private static (double[] Times, double[] Values) ReadDay(RecordReader record, string minutes, string place)
    {
        if (!TimeText.TryRead(record[1], out var date) || date.DayFirst is not { } day
            || !int.TryParse(minutes, CultureInfo.InvariantCulture, out var length) || length is < 1 or > 60)
        {
            throw new InputException($"{place}: a NEM12 record 300 needs a date, and an interval in the record 200 above it.");
        }

        var times = new double[1440 / length];
        var values = new double[1440 / length];
        for (var slot = 0; slot < values.Length; slot++)
        {
            if (!NumberText.TryRead(record[2 + slot], out var number))
            {
                throw new InputException($"{place}: reading {slot + 1} of {values.Length} is not a number. Export the file again.");
            }

            times[slot] = (day * TimeAxis.SecondsADay) + (60 * length * slot);
            values[slot] = number.Value;
        }

        return (times, values);
    }
}
