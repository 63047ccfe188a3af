using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

internal static class InitCommand
{
    private static readonly Argument<string> Preset = new("PRESET") { Description = "A preset from `actorcps list`" };

    private static readonly Option<string> Out = new("--out") { HelpName = "FILE", Description = "Write a new file instead of printing" };

    public static Command Create() => Commands.Create(
        "init", "Print a scenario to start from, with every key explained", [Preset, Out, UserCode.Plugin], Run);

    private static void Run(ParseResult parsed)
    {
        using var code = new UserCode(parsed);
        var text = ScenarioFile.Template(parsed.GetRequiredValue(Preset), code.Options);
        if (parsed.GetValue(Out) is not { Length: > 0 } path)
        {
            Console.Write(text);
            return;
        }

        if (Path.Exists(path))
        {
            throw new InputException($"{path} exists already. Choose another name.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        File.WriteAllText(path, text);
        Console.Error.WriteLine($"Wrote {path}. Run it with: actorcps run {path}");
    }
}
