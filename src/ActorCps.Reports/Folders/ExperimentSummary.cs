using System.Text.Json;
using System.Text.Json.Serialization;

namespace ActorCps.Experiments;

/// <summary>The results of a scenario: what summary.json holds.</summary>
public sealed record ExperimentSummary
{
    /// <summary>The version of the run folder's format.</summary>
    public int Format { get; init; } = RunFiles.Format;

    /// <summary>The version of ActorCps that wrote it.</summary>
    public required string Version { get; init; }

    /// <summary>The application's name.</summary>
    public required string Application { get; init; }

    /// <summary>What the goal values measure.</summary>
    public required Goal Goal { get; init; }

    /// <summary>How many devices there were.</summary>
    public required int Devices { get; init; }

    /// <summary>The goal values for which rounds were counted.</summary>
    public IReadOnlyList<double> Targets { get; init; } = [];

    /// <summary>The command that repeats the experiment, from inside its folder.</summary>
    public string Command { get; init; } = "actorcps run scenario.toml";

    /// <summary>The scenario's policies, whether or not they have been run yet. Empty in a finished folder of release 0.1.0.</summary>
    public IReadOnlyList<string> Policies { get => field ?? []; init; }

    /// <summary>How many seeds the scenario has; 0 where <see cref="Policies"/> is empty.</summary>
    public int Seeds { get; init; }

    /// <summary>False while runs are still to come.</summary>
    public bool Complete { get; init; }

    /// <summary>For each data file or folder, how it was read: its layout, columns, unit, spacing and counts.</summary>
    public IReadOnlyList<string> Inputs { get => field ?? []; init; }

    /// <summary>Why the results may mislead or mean nothing, each with its mend. Empty if all is well.</summary>
    public IReadOnlyList<string> Warnings { get => field ?? []; init; }

    /// <summary>The finished runs, by seed and then in the scenario's order of policies.</summary>
    public IReadOnlyList<RunSummary> Runs { get; init; } = [];

    /// <summary>What grant-map.csv sorts the devices by; null for their numbers.</summary>
    [JsonInclude]
    internal string? GrantMapOrder { get; init; }

    /// <summary>What the column <c>level</c> of loops.csv is; null without closed loops.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal string? LoopLevel { get; init; }

    /// <summary>The length of a round, in seconds; null in a folder of release 0.1.0.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal double? IntervalS { get; init; }

    /// <summary>The text of summary.json.</summary>
    public string ToJson() => JsonSerializer.Serialize(this, ResultWriter.Default.ExperimentSummary);
}
