namespace ActorCps.Applications;

/// <summary>The scenario keys that all feedback loops share.</summary>
internal static class ControlKeys
{
    public static readonly Setting<string> Flow = Setting.Choice(
        "control.utilities", "Whether a reading's worth is expected from its age, or reported by its sensor.", "expected", "reported");

    public static readonly Setting<string> OnLostCommand = Setting.Choice(
        "control.on_lost_command", "What an actuator applies when no command arrives: its last input, or none.", "hold", "zero");

    public static readonly Setting<int> ReadingBytes = Setting.Integer(
        "control.reading_bytes", 64, "The size of a reading on the air, in bytes. It is at least 8 for each state.", 8, 1_000_000);

    public static readonly Setting[] All = [Flow, OnLostCommand, ReadingBytes];
}
