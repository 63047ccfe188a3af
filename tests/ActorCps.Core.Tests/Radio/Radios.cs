using ActorCps.Data;

namespace ActorCps.Core.Tests;

/// <summary>Radios for a fleet that is large enough to show a distribution.</summary>
internal static class Radios
{
    private const int Devices = 20_000;

    public static RunContext Context(params (string Key, object Value)[] settings) => new(
        settings.Aggregate(SettingValues.Empty, (values, setting) => values.With(setting.Key, setting.Value)),
        [("devices", Devices)],
        seed: 1,
        new DataFiles());

    public static Radio Of(ChannelModel channel, params (string, object)[] settings) => RadioSetup.Create(Context(settings), channel);

    public static double[] Fleet(Func<int, double> valueOf) => [.. Enumerable.Range(0, Devices).Select(valueOf)];
}
