namespace ActorCps;

/// <summary>The <c>[network]</c> keys of power, interference and handover. Those of places are <see cref="GeographyKeys"/>.</summary>
internal static class NetworkKeys
{
    public static readonly Setting<double?> TargetPower = Setting.OptionalNumber(
        "network.p0_dbm", "Fractional power control's P0 for one RB, in dBm. Unset, every device sends radio.power_w.", -202, 24);

    public static readonly Setting<double> Alpha =
        Setting.Number("network.alpha", 0.8, "The share of its loss, in dB, that power control makes up for.", 0, 1);

    public static readonly Setting<double> MaxPower =
        Setting.Number("network.max_power_dbm", 23, "With power control: the most that a device sends in all, in dBm.", -60, 60);

    public static readonly Setting<int?> DeviceBlocks = Setting.OptionalInteger(
        "network.device_blocks", "M: the RBs that a device uses in a slot, and shares its power among. Unset, it is all.", 1, 1_000_000);

    public static readonly Setting<double?> Margin = Setting.OptionalNumber(
        "network.interference_margin_db",
        "Added to the interference that a base station has seen when it sizes grants. Unset, it is 1 dB, or 0 with \"mcs\".", -30, 30);

    public static readonly Setting<bool> PricesInterference = Setting.Flag(
        "network.price_interference", true, "Whether an adaptive policy counts an upload's harm to other cells against its worth.");

    public static readonly Setting<double> Hysteresis =
        Setting.Number("network.handover_db", 3, "How much stronger a neighbour must be for a handover, in dB.", 0, 300);

    public static readonly Setting<double> TimeToTrigger =
        Setting.Number("network.handover_after_s", 0.256, "For how long it must be so, in seconds.", 0, 86_400);

    public static readonly Setting<double> Interruption =
        Setting.Number("network.handover_gap_s", 0.05, "How long a device is off the air after a handover, in seconds.", 0, 86_400);

    public static readonly Setting[] All =
        [TargetPower, Alpha, MaxPower, DeviceBlocks, Margin, PricesInterference, Hysteresis, TimeToTrigger, Interruption];
}
