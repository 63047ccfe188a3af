using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>
/// Devices follow a table of <c>device</c>, <c>round</c> and <c>available</c>. A row holds from its round until the
/// device's next row; before its first, a device is available.
/// </summary>
internal sealed class AvailabilityFault : DowntimeFault
{
    private static readonly Setting<string?> TracePath = Setting.Path("trace", "A table of device, round and available (1 or 0).");

    public static readonly FaultKind Kind = new(
        "availability", "Devices come and go as a CSV trace says", [TracePath, FaultKeys.KeepState], scope => new AvailabilityFault(scope));

    private readonly Trace trace;

    private AvailabilityFault(FaultScope scope)
        : base(scope)
    {
        var path = scope.Get(TracePath) ?? throw scope.Error(TracePath, "this fault needs its table. Add trace = \"FILE.csv\".");
        trace = scope.Plan.Context.Files.Read(path, bytes => Parse(bytes, path));
        if (trace.Changes is [.., var last] && last.Device >= scope.Plan.Devices)
        {
            throw InputException.At(path, last.Line, $"there is no device {last.Device}: the {scope.Plan.Devices} devices count from 0.");
        }
    }

    protected override bool IsDown(int device, int round)
    {
        var found = Array.BinarySearch(trace.Keys, KeyOf(device, round));
        var latest = found >= 0 ? found : ~found - 1;
        return latest >= 0 && trace.Changes[latest].Device == device && !trace.Changes[latest].Available;
    }

    private static long KeyOf(int device, int round) => ((long)device << 32) | (uint)round;

    private static Trace Parse(byte[] bytes, string path)
    {
        var table = Table.Parse(bytes, path, "device", "round", "available");
        var (device, round, available) = (table.Require("device"), table.Require("round"), table.Require("available"));
        var changes = new SortedDictionary<long, Change>();
        foreach (var row in table)
        {
            var isAvailable = row.Text(available).ToLowerInvariant() switch
            {
                "true" or "yes" => true,
                "false" or "no" => false,
                _ => row.Integer(available, 0, 1) == 1,
            };
            var change = new Change((int)row.Integer(device, 0, Limits.Devices), isAvailable, row.Line);
            var key = KeyOf(change.Device, (int)row.Integer(round, 1, Limits.Rounds));
            if (!changes.TryAdd(key, change) && changes[key].Available != isAvailable)
            {
                throw row.Error($"line {changes[key].Line} says the opposite of this device in this round. Keep one of the two.");
            }
        }

        return changes.Count > 0
            ? new([.. changes.Keys], [.. changes.Values])
            : throw table.Error("the trace has no rows. Add one for each change.");
    }

    private sealed record Trace(long[] Keys, Change[] Changes);

    private readonly record struct Change(int Device, bool Available, int Line);
}
