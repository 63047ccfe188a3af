namespace ActorCps.Data;

/// <summary>
/// Devices follow a table of <c>device</c>, <c>round</c> and <c>available</c>. A row holds from its round until the
/// device's next row; before its first, a device is available.
/// </summary>
internal sealed class AvailabilityFault() : FaultKind("availability", "Devices come and go as a CSV trace says")
{
    private static readonly Setting<string?> TracePath = Setting.Path("trace", "A table of device, round and available (1 or 0).");

    public override IReadOnlyList<Setting> Settings => [TracePath, FaultKeys.KeepState];

    public override FaultRule Prepare(FaultScope scope)
    {
        var path = scope.Get(TracePath) ?? throw scope.Error(TracePath, "this fault needs its table. Add trace = \"FILE.csv\".");
        var trace = scope.Context.Files.Read(path, bytes => Parse(bytes, path));
        if (trace.Changes is [.., var last] && last.Device >= scope.Context.Devices)
        {
            throw InputException.At(
                path, last.Line, $"there is no device {last.Device}: the {scope.Context.Devices} devices count from 0.");
        }

        return new Rule(trace, scope.Get(FaultKeys.KeepState));
    }

    private static long KeyOf(int device, int round) => ((long)device << 32) | (uint)round;

    private static Trace Parse(byte[] bytes, string path)
    {
        var table = Table.Parse(bytes, path, "device", "round", "available");
        var device = table.Require("device");
        var round = table.Require("round");
        var available = table.Require("available");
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

        if (changes.Count == 0)
        {
            throw table.Error("the trace has no rows. Add one for each change.");
        }

        return new([.. changes.Keys], [.. changes.Values]);
    }

    private sealed class Rule(Trace trace, bool keepsState) : DowntimeRule(keepsState)
    {
        protected override bool IsDown(int device, int round)
        {
            var found = Array.BinarySearch(trace.Keys, KeyOf(device, round));
            var latest = found >= 0 ? found : ~found - 1;
            return latest >= 0 && trace.Changes[latest].Device == device && !trace.Changes[latest].Available;
        }
    }

    private sealed record Trace(long[] Keys, Change[] Changes);

    private readonly record struct Change(int Device, bool Available, int Line);
}
