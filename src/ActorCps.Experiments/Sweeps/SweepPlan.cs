using System.IO.Hashing;
using System.Text;
using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>A sweep of which every cell has been checked, with its data. It keeps nothing for each cell.</summary>
internal sealed class SweepPlan
{
    /// <summary>Keys with a default that the applications of release 0.1.0 have gained since.</summary>
    private static readonly string[] KeysSinceFirstRelease =
    [
        "demand.forecast", "training.local_epochs", "training.local_batch", "training.local_rate", "training.proximal", "training.report",
        "training.late", "training.max_age", "compute.spread",
    ];

    /// <exception cref="InputException">There are too many runs, or a cell cannot be used.</exception>
    public SweepPlan(Scenario scenario, StoredAxis[] axes, RunOptions options, CancellationToken cancel, SweepManifest? begun = null)
    {
        if (axes.Length == 0 || axes.DistinctBy(axis => axis.Key).Count() < axes.Length)
        {
            throw new InputException("Give --vary for at least one key, and once for each, such as --vary radio.interval_s=0.25,0.5,1.");
        }

        Scenario = scenario;
        Manifest = new(RunFiles.Format, ExperimentPlan.Version, "", options.Trace, "", axes);
        var digest = new XxHash128();
        SortedSet<string> resolvedKeys = new(StringComparer.Ordinal);
        Dictionary<string, CodeMark[]> code = [];
        var first = Check(0, options, cancel);
        if (Manifest.CellCount * first.RunCount > Limits.SweepRuns)
        {
            throw new InputException(
                $"The sweep has {Wording.Number(Manifest.CellCount)} cells of {Wording.Number(first.RunCount)} runs, and the limit is "
                + $"{Wording.Number(Limits.SweepRuns)} runs in all. Use fewer values, policies or seeds.");
        }

        for (var cell = 0; cell < Cells; cell++)
        {
            var plan = cell == 0 ? first : Check(cell, options, cancel);
            digest.Append(Encoding.UTF8.GetBytes(Describe(plan, begun)));
            resolvedKeys.UnionWith(plan.Resolved.Values.Keys);
            code = code.UnionBy(plan.Code, part => part.Key).ToDictionary();
            Size = Size.And(WorkSize.Of(plan));
            foreach (var (axis, place) in axes.Zip(Manifest.PlacesOf(cell)))
            {
                axis.Values[place] = AbsolutePath(plan.Resolved, axis.Key) ?? axis.Values[place];
            }
        }

        var keys = scenario.Values.Keys.Concat(
            scenario.Faults.SelectMany((fault, i) => fault.Values.Keys.Select(key => $"faults.{i}.{key}")));
        Scenario = keys.Aggregate(
            scenario, (changed, key) => AbsolutePath(first.Resolved, key) is { } path ? changed.With(key, path) : changed);
        var words = axes.Select(axis => "--vary " + ShellWord($"{axis.Key}={string.Join(',', axis.Values)}"))
            .Concat(options.Catalog.UserOptions);
        Manifest = Manifest with
        {
            Command = $"actorcps sweep scenario.toml {string.Join(' ', words)}",
            Digest = Convert.ToHexStringLower(digest.GetCurrentHash()),
            Keys = [.. resolvedKeys],
            Code = code,
        };
    }

    /// <summary>What the cells share. Keys that it leaves out stay out, since their defaults may follow a varied key.</summary>
    public Scenario Scenario { get; }

    public SweepManifest Manifest { get; }

    public int Cells => (int)Manifest.CellCount;

    public WorkSize Size { get; } = new(0, 0, 0, DropsDevices: false, HasProgram: false);

    /// <summary>A cell is the scenario as <c>--set</c> would change it, and so has the fingerprints of that single run.</summary>
    public Scenario ScenarioOf(int cell) => Manifest.Axes.Zip(Manifest.PlacesOf(cell)).Aggregate(Scenario, (scenario, choice) =>
    {
        var (axis, place) = choice;
        var origin = $"--vary {axis.Key}={axis.Labels[place]}";
        return scenario.With(axis.Key, TomlReader.ReadValue(axis.Key, axis.Values[place], origin), origin);
    });

    /// <summary>A cell's settings and data, as the release that began the sweep wrote them down.</summary>
    private static string Describe(ExperimentPlan plan, SweepManifest? begun)
    {
        var resolved = plan.Resolved;
        if (begun is { Keys: null })
        {
            var values = KeysSinceFirstRelease.Aggregate(resolved.Values, (rest, key) => rest.Without(key));
            return TomlWriter.Write(new(values, resolved.Faults)) + plan.DataDigest;
        }

        var laterKeys = resolved.Values.Keys.Where(key => begun?.Keys.Contains(key) == false);
        var known = laterKeys.Aggregate(resolved.Values, (values, key) => values.Without(key));
        return TomlWriter.Write(new(known, resolved.Faults)) + DataIdentity.Write(plan.Data);
    }

    private static string? AbsolutePath(Scenario resolved, string key)
    {
        var value = key.Split('.') switch
        {
            ["faults", "last", var name] => resolved.Faults[^1].Values[name],
            ["faults", var place, var name] when int.TryParse(place, out var index) => resolved.Faults[index].Values[name],
            _ => resolved.Values[key],
        };
        return value is string text && Path.IsPathFullyQualified(text) ? text : null;
    }

    private static string ShellWord(string text) =>
        text.All(letter => char.IsAsciiLetterOrDigit(letter) || "=,._-+/:".Contains(letter, StringComparison.Ordinal))
            ? text
            : $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    private ExperimentPlan Check(int cell, RunOptions options, CancellationToken cancel)
    {
        void Busy(string _) => options.OnBusy?.Invoke($"checking cell {Wording.Number(cell + 1)} of {Wording.Number(Manifest.CellCount)}");

        try
        {
            var plan = new ExperimentPlan(ScenarioOf(cell), options with { Cancel = cancel, OnBusy = Busy });
            MemoryEstimate.Check(plan, options);
            return plan;
        }
        catch (InputException error) when (!error.Message.StartsWith("--vary", StringComparison.Ordinal))
        {
            throw new InputException($"{error.Message} This was found in {Manifest.Describe(cell)}.");
        }
    }
}
