using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

internal static class ChaosCommand
{
    private static readonly Option<int> Schedules = new("--seeds")
    {
        HelpName = "N",
        Description = "How many random fault schedules to try; 0 checks only the scenario's own faults",
        DefaultValueFactory = _ => 100,
    };

    private static readonly Option<bool> FullSize = new("--full-size")
    {
        Description = "Keep the preset's sizes; by default, keys left out are set small",
    };

    private static readonly Option<string> Out = new("--out")
    {
        HelpName = "DIR",
        Description = "Where to write a failing scenario [default: runs]",
    };

    public static Command Create() => Commands.Create(
        "chaos",
        "Check the invariants under random faults, and shrink a schedule that breaks one",
        [
            ScenarioOptions.Name, Schedules, ScenarioOptions.Policy, ScenarioOptions.Seed, ScenarioOptions.Rounds, ScenarioOptions.Set,
            FullSize, Out, Output.Json, .. UserCode.All, .. RunFlags.Placing,
        ],
        RunAsync);

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        await using var context = new CommandContext(parsed);
        var schedules = parsed.GetValue(Schedules);
        if (schedules is < 0 or > 1_000_000)
        {
            throw new InputException("--seeds must be from 0 to 1,000,000.");
        }

        var chaos = new ChaosOptions
        {
            Schedules = schedules,
            FullSize = parsed.GetValue(FullSize),
            OnSchedule = done => context.Progress.Show((double)done / Math.Max(1, schedules), () => $"schedule {done}"),
        };
        var finding = await Chaos.SearchAsync(ScenarioOptions.Read(parsed, context.Options), chaos, context.Options, cancel);
        context.Progress.Dispose();
        var path = finding is null ? null : Save(finding, parsed.GetValue(Out) ?? "runs");
        if (parsed.GetValue(Output.Json))
        {
            Output.PrintJson(json =>
            {
                json.WriteNumber("schedules", schedules);
                json.WriteString("invariant", finding?.Invariant);
                json.WriteString("detail", finding?.Detail);
                json.WriteString("scenario", path);
            });
        }
        else
        {
            Console.WriteLine(finding is null
                ? $"No invariant broke, in the scenario as it is or under {schedules} random fault schedules."
                : $"{Describe(finding)} To repeat it:\n  actorcps chaos {path} --seeds 0{context.Code.Again}");
        }

        return finding is null ? Shell.Done : Shell.Failed;
    }

    private static string Describe(ChaosFinding finding)
    {
        var needed = finding.Scenario.Faults.Count;
        return $"Seed {finding.Seed} breaks an invariant. {finding.Invariant}: {finding.Detail}\n"
            + (needed > 0 ? $"It takes {needed} of its {finding.FaultsDrawn} faults." : "It takes no fault.");
    }

    private static string Save(ChaosFinding finding, string folder)
    {
        var stem = Path.Combine(folder, $"chaos-seed{finding.Seed}");
        var path = Enumerable.Range(1, int.MaxValue - 1)
            .Select(n => n == 1 ? $"{stem}.toml" : $"{stem}-{n}.toml")
            .First(name => !Path.Exists(name));
        Directory.CreateDirectory(folder);
        File.WriteAllText(path, $"# {finding.Invariant}: {finding.Detail.ReplaceLineEndings(" ")}\n{finding.Scenario.ToToml()}");
        return path;
    }
}
