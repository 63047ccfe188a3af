using System.Globalization;
using System.Text;

namespace ActorCps.Experiments;

/// <summary>
/// devices.csv: where each device is in round 1 of the first seed, and how it is heard. A user's own file may have that name.
/// </summary>
internal static class DevicesFile
{
    private const string Header = "device,x_m,y_m,cell,coupling_gain_db,sir_db";

    /// <summary>True if the folder has one that a run wrote.</summary>
    public static bool IsIn(string folder) =>
        File.Exists(PathIn(folder)) && File.ReadLines(PathIn(folder)).FirstOrDefault() == Header;

    /// <exception cref="InputException">The run would write over another file of that name.</exception>
    public static void RefuseStranger(string folder, RunPlan plan)
    {
        if (HasPlaces(plan) && Path.Exists(PathIn(folder)) && !IsIn(folder))
        {
            throw new InputException($"{PathIn(folder)} was not written by a run, and would be overwritten. Choose another folder.");
        }
    }

    /// <summary>Without path loss, devices have no places, and there is no table.</summary>
    public static void Write(string folder, RunPlan plan)
    {
        if (!HasPlaces(plan))
        {
            return;
        }

        RunFiles.Replace(PathIn(folder), file =>
        {
            using var text = new StreamWriter(file, new UTF8Encoding(), bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
            text.WriteLine(Header);
            var gains = new float[plan.Cells];
            for (var device = 0; device < plan.Devices; device++)
            {
                var (x, y, cell, gain, others) =
                    plan.Geography is { } geography ? InNetwork(geography, device, gains) : Alone(plan, device);
                text.WriteLine($"{device},{Figure(x)},{Figure(y)},{cell},{Decibels(gain)},{Decibels(gain / others)}");
            }
        });
    }

    private static bool HasPlaces(RunPlan plan) => plan.Geography is not null || plan.SingleCell is not null;

    private static string PathIn(string folder) => Path.Combine(folder, RunFiles.Devices);

    /// <summary>Millimetres and thousandths of a decibel are more than the model knows.</summary>
    private static string Figure(double value) => (Math.Round(value, 3) + 0.0).ToString(CultureInfo.InvariantCulture);

    private static string Decibels(double ratio) => double.IsFinite(ratio) && ratio > 0 ? Figure(RadioColumns.Decibels(ratio)) : "";

    private static (double X, double Y, int Cell, double Gain, double Others) InNetwork(Geography geography, int device, float[] gains)
    {
        geography.Gains(device, round: 1, gains);
        var cell = NetworkPlan.Strongest(gains);
        var others = 0.0;
        for (var other = 0; other < gains.Length; other++)
        {
            others += other == cell ? 0 : gains[other];
        }

        var (x, y) = geography.PositionOf(device, round: 1);
        return (x, y, cell, gains[cell], others);
    }

    private static (double X, double Y, int Cell, double Gain, double Others) Alone(RunPlan plan, int device)
    {
        var (x, y) = plan.SingleCell!.StartOf(device);
        return (x, y, Cell: 0, plan.SingleCell.Gain(device, round: 1), Others: 0);
    }
}
