using ActorCps.Data;

namespace ActorCps.Core.Tests;

/// <summary>Geographies of 20,000 devices, unless a table or a key says otherwise.</summary>
internal static class Networks
{
    /// <summary>Leaves nothing but path loss and walls.</summary>
    public static readonly (string, object)[] Bare = [("radio.shadowing", false), ("network.antenna", "isotropic")];

    public static Geography Of(RunContext context) => GeographySetup.Read(context, new PlaceReader())!.PlaceDevices();

    public static Geography Of(params (string, object)[] settings) => Of(Radios.Context(settings));

    public static Geography Grid(int sites, params (string, object)[] settings) => Of([("network.sites", sites), .. settings]);

    public static float[] GainsOf(this Geography geography, int device, int round = 1)
    {
        var gains = new float[geography.Cells.Count];
        geography.Gains(device, round, gains);
        return gains;
    }

    public static double GainDb(this Geography geography, int device, int cell = 0, int round = 1) =>
        10 * Math.Log10(geography.GainsOf(device, round)[cell]);

    public static double Distance((double X, double Y) a, (double X, double Y) b) => double.Hypot(a.X - b.X, a.Y - b.Y);

    public static double Distance(this Geography geography, int device, int cell, int round = 1) =>
        Distance(geography.PositionOf(device, round), (geography.Cells[cell].XM, geography.Cells[cell].YM));

    public static int NearestCell(this Geography geography, int device, int round = 1)
    {
        var position = geography.PositionOf(device, round);
        return geography.Cells.Index().MinBy(cell => Distance(position, (cell.Item.XM, cell.Item.YM))).Index;
    }
}
