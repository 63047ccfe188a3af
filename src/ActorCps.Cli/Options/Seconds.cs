using System.CommandLine;

namespace ActorCps.Cli;

/// <summary>Reads an option that is a span of time.</summary>
internal static class Seconds
{
    public static TimeSpan? Read(ParseResult parsed, Option<double?> option) => parsed.GetValue(option) switch
    {
        null => null,
        > 0 and <= 1e6 and double seconds => TimeSpan.FromSeconds(seconds),
        _ => throw new InputException($"{option.Name} must be above 0 and at most 1,000,000 seconds."),
    };
}
