using System.Text.Json.Serialization;

namespace ActorCps.Experiments;

/// <summary>Reads a run folder's JSON.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ExperimentSummary))]
[JsonSerializable(typeof(FolderProgress))]
internal sealed partial class ResultJson : JsonSerializerContext;

/// <summary>Writes it. A context that could also read would first describe every property, which a short run would feel.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    WriteIndented = true,
    NewLine = "\n",
    GenerationMode = JsonSourceGenerationMode.Serialization)]
[JsonSerializable(typeof(ExperimentSummary))]
[JsonSerializable(typeof(FolderProgress))]
internal sealed partial class ResultWriter : JsonSerializerContext;
