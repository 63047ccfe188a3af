namespace ActorCps;

/// <summary>The <c>[radio]</c> keys that hold for every channel model.</summary>
public static class RadioKeys
{
    /// <summary>The resource blocks in each slot.</summary>
    public static readonly Setting<int> BlocksPerSlot =
        Setting.Integer("radio.blocks_per_slot", 15, "Resource blocks (RBs) in each slot.", 0, 1_000_000);

    /// <summary>The length of a round, in seconds.</summary>
    public static readonly Setting<double> Interval =
        Setting.Positive("radio.interval_s", 1, "The length of a round, in seconds.", 86_400);

    internal static readonly Setting<double> Slot = Setting.Positive("radio.slot_s", 0.0005, "The length of an RB, in seconds.", 1);

    internal static readonly Setting<double> Bandwidth = Setting.Positive("radio.block_hz", 180_000, "The width of an RB, in hertz.", 1e10);

    internal static readonly Setting<double> Power = Setting.Positive(
        "radio.power_w", 1, "Transmit power on each RB, in watts. With path loss the default is 0.2 W shared among 15 RBs.", 1e6);

    internal static readonly Setting<double> Noise = Setting.Positive(
        "radio.noise_w", 1, "Noise power on each RB, in watts. With path loss the default is thermal noise at a 5 dB noise figure.", 1e6);

    internal static readonly Setting<string> Channel =
        Setting.Text("radio.channel", "rayleigh", "The channel model; `actorcps list` names them.");

    internal static readonly Setting<int> ReportBits =
        Setting.Integer("radio.report_bits", 0, "Bits charged to the budget for each reported utility; 0 makes reports free.", 0, 4096);

    /// <summary>The delay that a device's messages may add up to in a round, in seconds; unset for the round's length.</summary>
    public static readonly Setting<double?> Deadline = Setting.OptionalNumber(
        "radio.deadline_s", "The delay that a device's messages may add up to in a round, in seconds. Unset, it is the round's length.");

    internal static readonly Setting<string> PathLoss = Setting.Choice(
        "radio.path_loss",
        "Path loss and shadowing of 3GPP TR 38.901, urban macro or urban micro; or Friis's loss alone.",
        "none",
        "uma",
        "umi",
        "free-space");
}
