namespace ActorCps;

/// <summary>The <c>[radio]</c> keys that place devices in a cell. They act only with path loss.</summary>
internal static class PathLossKeys
{
    public static readonly Setting<double> Carrier = Setting.Number(
        "radio.carrier_ghz", 3.5, "With path loss: the carrier frequency, in GHz. In an urban network the default is 6.", 0.5, 100);

    public static readonly Setting<double> Radius =
        Setting.Number("radio.cell_radius_m", 400, "With path loss: the radius of the cell, in metres.", 10, 5000);

    public static readonly Setting<string> LineOfSight = Setting.Choice(
        "radio.line_of_sight", "With path loss: whether a device sees the mast; \"random\" is by distance.", "random", "always", "never");

    public static readonly Setting<bool> Shadowing = Setting.Flag("radio.shadowing", true, "With path loss: add log-normal shadowing.");

    public static readonly Setting<double> ShadowingDistance = Setting.Positive(
        "radio.shadowing_distance_m",
        50,
        "With path loss: the travel, in metres, over which shadowing's correlation falls to 1/e. With umi the default is 13.",
        1e6);

    public static readonly Setting<double> Speed =
        Setting.Number("radio.speed_mps", 0, "With path loss: how fast devices move, in metres a second.", 0, 200);

    public static readonly Setting[] All = [RadioKeys.PathLoss, Carrier, Radius, LineOfSight, Shadowing, ShadowingDistance, Speed];

    /// <summary>Null where line of sight goes by distance.</summary>
    public static bool? ForcedSight(RunContext context) =>
        context.Get(LineOfSight) switch { "always" => true, "never" => false, _ => null };

    public static void WarnOfIdle(RunContext context, bool devicesMove)
    {
        if (UrbanModel.Of(context) is not { } model)
        {
            context.WarnOfIdle(areIdle: true, "while radio.path_loss is \"none\"", All);
            return;
        }

        context.WarnOfIdle(model.IsFreeSpace, "in free space", LineOfSight, Shadowing, ShadowingDistance);

        // A resolved scenario has the model's own distance written out, which is no change.
        var isChanged = !model.IsFreeSpace && context.Get(ShadowingDistance) != model.ShadowingDistanceM.Blocked;
        var hasShadowsThatChange = context.Get(Shadowing) && devicesMove;
        context.WarnOfIdle(isChanged && !hasShadowsThatChange, "without radio.shadowing and radio.speed_mps", ShadowingDistance);
    }
}
