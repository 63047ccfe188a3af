using System.Globalization;

namespace ActorCps.Experiments.Tests;

/// <summary>One fleet, written in every layout and unit, costs the same.</summary>
public sealed class OneFleetTests
{
    private static readonly string[] Layouts = ["reading", "kinds", "column", "meter", "day", "files"];
    private static readonly string[] Units = ["kW", "W", "MW", "kWh", "Wh", "register"];

    [Fact]
    public async Task Every_layout_and_unit_gives_one_cost()
    {
        await using var host = RunHost.Local();
        Seeded.Check(5, random =>
        {
            var fleet = new Fleet(random);
            var expected = Cost(host, "plain.csv", [("plain.csv", fleet.Plain())], kwPerUnit: 1);
            Assert.All(from layout in Layouts from unit in Units select (layout, unit), form => Assert.Equal(
                expected, Cost(host, form.layout == "files" ? "" : "m.csv", fleet.Write(form.layout, form.unit)), 1e-9 * expected));
        });
    }

    private static double Cost(RunHost host, string path, (string Name, string Text)[] files, double? kwPerUnit = null)
    {
        using var scratch = new Scratch();
        Array.ForEach(files, file => scratch.Write(file.Name, file.Text));
        var scenario = new Scenario("demand-response").With("data.path", scratch[path]).With("policies", "hybrid")
            .With("radio.interval_s", 0.001).With("data.history_share", 0.75);
        scenario = kwPerUnit is { } factor ? scenario.With("data.kw_per_unit", factor) : scenario;
        var options = new RunOptions { Host = host };
        return Task.Run(() => Experiment.RunAsync(scenario, options)).GetAwaiter().GetResult().Runs[0].GoalMean!.Value;
    }

    /// <summary>Two days of loads in kW, and the habits of whoever exports them.</summary>
    private sealed class Fleet
    {
        private static readonly DateTime Start = new(2021, 5, 13);

        private readonly Random random;
        private readonly int minutes;
        private readonly decimal[][] kw;

        public Fleet(Random random)
        {
            this.random = random;
            minutes = Any(15, 30, 60);
            kw = [.. Enumerable.Range(0, random.Next(3, 9))
                .Select(_ => Enumerable.Range(0, 2 * SlotsADay).Select(_ => random.Next(5, 400) / 100m).ToArray())];
        }

        private int SlotsADay => 1440 / minutes;

        private IEnumerable<int> Meters => Enumerable.Range(0, kw.Length);

        /// <summary>A row a meter without times, which needs no guess.</summary>
        public string Plain() =>
            Text([["meter", .. kw[0].Select((_, slot) => $"V{slot}")], .. Meters.Select(meter => Row($"m{meter}", kw[meter]))], ",", ".");

        public (string Name, string Text)[] Write(string layout, string unit)
        {
            var values = Array.ConvertAll(kw, loads => Convert(loads, unit));
            var (slots, stamp) = (Enumerable.Range(0, values[0].Length).ToArray(), Stamps());
            var name = Any<Func<int, string>>(meter => $"{40_117 + meter}", meter => $"MAC00{meter}");
            var named = unit.Replace("register", "kWh");
            var readings = Any(
                from meter in Meters from slot in slots select (meter, slot),
                from slot in slots from meter in Meters select (meter, slot),
                from meter in Meters from slot in Enumerable.Reverse(slots) select (meter, slot));
            object[][] Columns(int[] meters) =>
            [
                ["when", .. meters.Select(meter => $"{name(meter)} [{named}]")],
                .. slots.Select(slot => Row(stamp(slot), meters.Select(meter => values[meter][slot]))),
            ];
            IEnumerable<object[]> Days(int meter) => values[meter].Chunk(SlotsADay)
                .Select((day, i) => (object[])[name(meter), .. Row($"{Start.AddDays(i):yyyy-MM-dd}", day)]);

            object[][] rows = layout switch
            {
                "reading" => [[Any("Zähler", "customer_id", "x"), "zip", "when", $"amount ({named})"],
                    .. readings.Select(at => new object[] { name(at.meter), 8000, stamp(at.slot), values[at.meter][at.slot] })],
                "kinds" => [["when", "who", "what", "amount", "unit"], .. readings.SelectMany(at => new object[][]
                {
                    [stamp(at.slot), name(at.meter), "Generation", 0.25m, named],
                    [stamp(at.slot), name(at.meter), "Consumption", values[at.meter][at.slot], named],
                })],
                "meter" => [[$"Readings in {named}"], ["site", .. slots.Select(slot => $"{Start.AddMinutes(slot * minutes):s}")],
                    .. Meters.Select(meter => Row(name(meter), values[meter]))],
                "day" => [["Unit", named], ["who", "day", .. slots[..SlotsADay].Select(slot => $"{Start.AddMinutes(slot * minutes):H:mm}")],
                    .. Meters.SelectMany(Days)],
                _ => Columns([.. Meters]),
            };
            var (delimiter, mark) = Any((",", "."), (";", ","), ("\t", "."));
            return layout == "files"
                ? [.. Meters.Select(meter => ($"{meter}.csv", Text(Columns([meter]), delimiter, mark)))]
                : [("m.csv", Text(rows, delimiter, mark))];
        }

        private static object[] Row(string first, IEnumerable<decimal> values) => [first, .. values.Cast<object>()];

        private static string Text(object[][] rows, string delimiter, string mark)
        {
            object Cell(object cell) =>
                cell is decimal number ? number.ToString("0.0000##", CultureInfo.InvariantCulture).Replace(".", mark) : cell;

            return string.Concat(rows.Select(row => string.Join(delimiter, row.Select(Cell)) + "\n"));
        }

        /// <summary>A register has one reading more than it has intervals.</summary>
        private decimal[] Convert(decimal[] loads, string unit)
        {
            var factor = unit switch { "kW" => 1, "W" => 1000, "MW" => 0.001m, "Wh" => 1000m * minutes / 60, _ => minutes / 60m };
            var total = (decimal)random.Next(30_000);
            return unit == "register" ? [total, .. loads.Select(load => total += load * factor)] : [.. loads.Select(load => load * factor)];
        }

        private Func<int, string> Stamps()
        {
            var format = Any("yyyy-MM-dd HH:mm:ss", "dd.MM.yyyy HH:mm", "M/d/yyyy h:mm tt", "yyyy-MM-ddTHH:mm+02:00", "epoch");
            return slot => Start.AddMinutes(slot * minutes) is var time && format == "epoch"
                ? $"{(time - DateTime.UnixEpoch).TotalSeconds}"
                : time.ToString(format, CultureInfo.InvariantCulture);
        }

        private T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
    }
}
