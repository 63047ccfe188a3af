using System.Text.Json.Serialization;

namespace ActorCps.Experiments;

/// <summary>The JSON of a run folder.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, WriteIndented = true, NewLine = "\n")]
[JsonSerializable(typeof(ExperimentSummary))]
[JsonSerializable(typeof(FolderProgress))]
internal sealed partial class ResultJson : JsonSerializerContext;
