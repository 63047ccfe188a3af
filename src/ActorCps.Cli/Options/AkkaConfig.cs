using System.CommandLine;

namespace ActorCps.Cli;

/// <summary>The user's own Akka settings.</summary>
internal static class AkkaConfig
{
    public static readonly Option<string> Option = new("--akka-config")
    {
        HelpName = "FILE.conf",
        Description = "HOCON that overrides our Akka settings, such as the failure detector's",
    };

    public static string? Read(ParseResult parsed)
    {
        if (parsed.GetValue(Option) is not { } path)
        {
            return null;
        }

        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{Option.Name} {path}: it cannot be read. {error.Message}");
        }
    }
}
