namespace ActorCps;

/// <summary>The keys that several kinds of fault share.</summary>
public static class FaultKeys
{
    internal static readonly Setting<string> Kind = Setting.Text("kind", "", "The kind of fault.");

    internal static readonly Setting<string> Devices = Ranges("devices", "The devices that it strikes, from 0.");

    internal static readonly Setting<string> Cells = Ranges("cells", "The cells of a network that it strikes, from 0.");

    internal static readonly Setting<double> Share =
        Setting.Number("share", 1, "A seeded share of those devices, rounded to a whole number.", 0, 1);

    internal static readonly Setting<string> Rounds = Ranges("rounds", "The rounds in which it strikes, from 1.");

    /// <summary>The chance by which <see cref="FaultScope"/> tosses its coins. A kind that does not list it always strikes.</summary>
    public static readonly Setting<double> Probability =
        Setting.Number("probability", 1, "The chance that it strikes, each time that it can.", 0, 1);

    /// <summary>The messages that the rule is asked about. A kind that does not list it is asked about all.</summary>
    public static readonly Setting<string> Message =
        Setting.Choice("message", "The messages that it strikes.", "upload", "broadcast", "report", "grant", "ack", "command", "all");

    internal static readonly Setting<double> Delay = Setting.Number("delay_s", 1.5, "The delay, or its mean, in seconds.");

    internal static readonly Setting<string> Distribution = Setting.Choice("distribution", "The law of the delay.", "fixed", "exponential");

    internal static readonly Setting<bool> KeepState =
        Setting.Flag("keep_state", true, "Whether the device remembers its past when it is back.");

    private static Setting<string> Ranges(string key, string description) =>
        new(key, "all", description, "\"all\", a number, a list, or ranges such as \"0-4,7,10-\"", raw => RangeSet.Spell(raw));
}
