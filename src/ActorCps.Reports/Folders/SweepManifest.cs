using System.Globalization;
using System.Text.Json.Serialization;

namespace ActorCps.Experiments;

/// <summary>sweep.json: what a sweep varies. With scenario.toml beside it, it defines every cell.</summary>
/// <param name="Format">The version of the sweep folder's format.</param>
/// <param name="Version">The version of ActorCps that wrote it.</param>
/// <param name="Command">The command that repeats the sweep, from inside its folder.</param>
/// <param name="Trace">Whether cells write offers.csv.</param>
/// <param name="Digest">A hash of every cell's settings and data, which must not change between one cell and the next.</param>
/// <param name="Axes">The varied keys. Cells are all their combinations, with the last key changing fastest.</param>
internal sealed record SweepManifest(int Format, string Version, string Command, bool Trace, string Digest, StoredAxis[] Axes)
{
    /// <summary>
    /// The keys that <see cref="Digest"/> covers, so that those of a later release do not change it. Null in a sweep of release
    /// 0.1.0, and so is <see cref="Code"/>.
    /// </summary>
    public string[]? Keys { get; init; }

    /// <summary>The marks of the user's own parts, by such names as "policy 'mine'".</summary>
    public Dictionary<string, CodeMark[]>? Code { get; init; }

    /// <summary>A warning for each time that the sweep was resumed with other code.</summary>
    public string[]? CodeChanges { get; init; }

    /// <summary>It may be too many to run, and so is no integer.</summary>
    [JsonIgnore]
    public double CellCount => Axes.Aggregate(1.0, (product, axis) => product * axis.Values.Length);

    /// <summary>Cells count from 1, and their names sort in that order.</summary>
    public string NameOf(int cell) =>
        (cell + 1).ToString(CultureInfo.InvariantCulture).PadLeft(CellCount.ToString(CultureInfo.InvariantCulture).Length, '0');

    /// <summary>For each axis, the place of the cell's value.</summary>
    public int[] PlacesOf(int cell)
    {
        var places = new int[Axes.Length];
        for (var axis = Axes.Length - 1; axis >= 0; axis--)
        {
            (cell, places[axis]) = Math.DivRem(cell, Axes[axis].Values.Length);
        }

        return places;
    }

    public string[] LabelsOf(int cell) => [.. PlacesOf(cell).Select((place, axis) => Axes[axis].Labels[place])];

    /// <summary>Such as "cell 3 (rounds=10, devices=5)".</summary>
    public string Describe(int cell) =>
        $"cell {NameOf(cell)} ({string.Join(", ", LabelsOf(cell).Select((label, i) => $"{Axes[i].Key}={label}"))})";
}

/// <summary>A key that a sweep varies.</summary>
/// <param name="Key">The scenario key.</param>
/// <param name="Labels">Its values as the user gave them.</param>
/// <param name="Values">The same as <c>--set</c> reads them, with paths made absolute, so that a sweep resumes from anywhere.</param>
internal sealed record StoredAxis(string Key, string[] Labels, string[] Values);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, WriteIndented = true, NewLine = "\n",
    RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(SweepManifest))]
internal sealed partial class SweepJson : JsonSerializerContext;
