namespace ActorCps;

/// <summary>The <c>[radio]</c> keys that place devices in a cell. They act only with path loss.</summary>
internal static class PathLossKeys
{
    public static readonly Setting<double> Carrier =
        Setting.Number("radio.carrier_ghz", 3.5, "With path loss: the carrier frequency, in GHz.", 0.5, 100);

    public static readonly Setting<double> Radius =
        Setting.Number("radio.cell_radius_m", 400, "With path loss: the radius of the cell, in metres.", 10, 5000);

    public static readonly Setting<string> LineOfSight = Setting.Choice(
        "radio.line_of_sight", "With path loss: whether a device sees the mast; \"random\" is by distance.", "random", "always", "never");

    public static readonly Setting<bool> Shadowing = Setting.Flag("radio.shadowing", true, "With path loss: add log-normal shadowing.");

    public static readonly Setting<double> ShadowingDistance = Setting.Positive(
        "radio.shadowing_distance_m", 50, "With path loss: the travel, in metres, over which shadowing's correlation falls to 1/e.", 1e6);

    public static readonly Setting<double> Speed =
        Setting.Number("radio.speed_mps", 0, "With path loss: how fast every device moves, in metres a second.", 0, 200);

    public static readonly Setting[] All = [RadioKeys.PathLoss, Carrier, Radius, LineOfSight, Shadowing, ShadowingDistance, Speed];

    public static void WarnOfIdle(RunContext context)
    {
        var hasPathLoss = context.Get(RadioKeys.PathLoss) != "none";
        var hasShadowsThatChange = context.Get(Shadowing) && context.Get(Speed) > 0;
        context.WarnOfIdle(!hasPathLoss, "while radio.path_loss is \"none\"", All);
        context.WarnOfIdle(hasPathLoss && !hasShadowsThatChange, "without radio.shadowing and radio.speed_mps", ShadowingDistance);
    }
}
