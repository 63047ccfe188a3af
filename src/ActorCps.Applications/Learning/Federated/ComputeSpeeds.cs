using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>How many samples each device can train on in a second: by a log-normal law, or from the user's table.</summary>
internal static class ComputeSpeeds
{
    private static readonly Setting<double?> Median = Setting.OptionalNumber(
        "compute.samples_per_s", "The median device's speed of training. Unset, and without compute.path, it takes no time.", 1e-6);

    private static readonly Setting<double> Spread =
        Setting.Number("compute.spread", 0.5, "The standard deviation of the natural logarithm of the devices' speeds.", 0, 10);

    private static readonly Setting<string?> Path =
        Setting.Path("compute.path", "A table of device and samples_per_s, in place of the law.");

    public static Setting[] Settings => [Median, Spread, Path];

    /// <summary>A speed for each device; null if training takes no time.</summary>
    /// <exception cref="InputException">The table cannot be read, or lacks a device.</exception>
    public static double[]? Of(RunContext context)
    {
        var path = context.Get(Path);
        context.WarnOfIdle(path is not null, "with compute.path", Median, Spread);
        if (path is not null)
        {
            return FromTable(context, path);
        }

        if (context.Get(Median) is not { } median)
        {
            context.WarnOfIdle(areIdle: true, "without compute.samples_per_s", Spread);
            return null;
        }

        var random = context.Random.For("compute");
        var spread = context.Get(Spread);
        double Draw(int device) => median * PortableMath.Exp(spread * random.At(device, 0).Normal());
        return [.. Enumerable.Range(0, context.Devices).Select(Draw)];
    }

    private static double[] FromTable(RunContext context, string path)
    {
        var speeds = context.Files.Read(path, bytes => Parse(bytes, path));
        if (Enumerable.Range(0, context.Devices).FirstOrDefault(device => !speeds.ContainsKey(device), -1) is >= 0 and var missing)
        {
            throw new InputException(
                $"{path} has no row for device {missing}. The {Wording.Number(context.Devices)} devices count from 0.");
        }

        var use = speeds.Count > context.Devices ? $" Only devices 0 to {context.Devices - 1} are run." : "";
        context.DescribeInput($"{System.IO.Path.GetFileName(path)}: {Wording.Count(speeds.Count, "speed")}, from "
            + $"{Wording.Number(speeds.Values.Min())} to {Wording.Number(speeds.Values.Max())} samples a second.{use}");
        return [.. Enumerable.Range(0, context.Devices).Select(device => speeds[device])];
    }

    private static Dictionary<long, double> Parse(byte[] bytes, string path)
    {
        var table = Table.Parse(bytes, path, "device", "samples_per_s");
        var device = table.Require("device");
        var speed = table.Require("samples_per_s", "speed");
        var speeds = new Dictionary<long, double>();
        foreach (var row in table)
        {
            if (row.Number(speed) <= 0)
            {
                throw row.Error(speed, "must be above 0.");
            }

            if (!speeds.TryAdd(row.Integer(device, min: 0), row.Number(speed)))
            {
                throw row.Error($"device {row.Text(device)} has a row already. Keep one of the two.");
            }
        }

        return speeds;
    }
}
