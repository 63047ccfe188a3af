using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ActorCps.Experiments;

/// <summary>The paper's claims beside what was measured: what reproduction.json holds.</summary>
public sealed class Reproduction
{
    internal Reproduction(bool quick, IReadOnlyList<ClaimResult> claims, IReadOnlyList<Omission> leftOut)
    {
        Quick = quick;
        Claims = claims;
        LeftOut = leftOut;
    }

    /// <summary>The version of this file's format.</summary>
    public int Format { get; } = RunFiles.Format;

    /// <summary>The version of ActorCps that measured them.</summary>
    public string Version { get; } = ExperimentPlan.Version;

    /// <summary>Whether seeds and rounds were cut to save time.</summary>
    public bool Quick { get; }

    /// <summary>The claims of the experiments that ran.</summary>
    public IReadOnlyList<ClaimResult> Claims { get; }

    /// <summary>The experiments that could not run.</summary>
    public IReadOnlyList<Omission> LeftOut { get; }

    /// <summary>Runs each of the paper's four experiments whose data is there, into a run folder of its name.</summary>
    /// <param name="options">Its <see cref="RunOptions.Folder"/> must be set.</param>
    /// <param name="quick">Run 5 seeds instead of 20, and fewer rounds.</param>
    /// <param name="cancel">Stops it.</param>
    /// <exception cref="InputException">The folder cannot be used.</exception>
    public static Task<Reproduction> RunAsync(RunOptions options, bool quick = false, CancellationToken cancel = default)
    {
        var folder = options.Folder ?? throw new InputException("A reproduction keeps its results on disk. Set RunOptions.Folder.");
        return RunAsync(PaperExperiment.All, quick, folder, options with { Cancel = cancel }, cancel);
    }

    /// <summary>Each claim and its verdict, as the tool prints them, in lines of this many characters.</summary>
    public string ToText(int width = 120) => ReproductionText.Render(this, width);

    /// <summary>The text of reproduction.json.</summary>
    public string ToJson() => JsonSerializer.Serialize(this, ReproductionJson.Default.Reproduction);

    internal static async Task<Reproduction> RunAsync(
        IReadOnlyList<PaperExperiment> experiments, bool quick, string folder, RunOptions options, CancellationToken cancel)
    {
        var leftOut = experiments.Select(experiment => Check(experiment, quick, options)).OfType<Omission>().ToList();
        var runnable = experiments.Where(experiment => !leftOut.Exists(omission => omission.Application == experiment.Application))
            .ToList();

        // A folder that is taken is refused before the first experiment is run.
        var mayBeTaken = options.Overwrite || options.Resume;
        runnable.ForEach(experiment => FolderClaim.Check(Path.Combine(folder, experiment.Application), mayBeTaken));
        var claims = new List<ClaimResult>();
        foreach (var (i, experiment) in runnable.Index())
        {
            var own = options with
            {
                Folder = Path.Combine(folder, experiment.Application),
                OnRound = round => options.OnRound?.Invoke(
                    round with { Policy = $"{experiment.Application}: {round.Policy}", Done = (i + round.Done) / runnable.Count }),
            };
            var comparison = new Comparison(await Experiment.RunAsync(experiment.ToScenario(quick), own, cancel));
            claims.AddRange(experiment.Claims.Select(claim => claim.Check(comparison)));
        }

        var reproduction = new Reproduction(quick, claims, leftOut);
        RunFiles.WriteJson(Path.Combine(folder, "reproduction.json"), reproduction, ReproductionJson.Default.Reproduction);
        var table = Encoding.UTF8.GetBytes(ReproductionText.Markdown(reproduction));
        RunFiles.Replace(Path.Combine(folder, "reproduction.md"), file => file.Write(table));
        return reproduction;
    }

    private static Omission? Check(PaperExperiment experiment, bool quick, RunOptions options)
    {
        try
        {
            _ = new ExperimentPlan(experiment.ToScenario(quick), options);
            return null;
        }
        catch (InputException missing)
        {
            return new(experiment.Application, missing.Message);
        }
    }
}

/// <summary>An experiment that could not run, and why.</summary>
/// <param name="Application">Its preset.</param>
/// <param name="Reason">What it lacks.</param>
public sealed record Omission(string Application, string Reason);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, WriteIndented = true, NewLine = "\n")]
[JsonSerializable(typeof(Reproduction))]
internal sealed partial class ReproductionJson : JsonSerializerContext;
