using System.Text.Json;
using MathNet.Numerics.LinearAlgebra;

namespace ActorCps.Applications;

/// <summary>The user's plants, from JSON. docs/applications/control.md has the format.</summary>
/// <param name="Plants">In the file's order.</param>
/// <param name="Description">What was read, and what was assumed.</param>
internal sealed record PlantFile(Plant[] Plants, string Description)
{
    private const int Format = 1;
    private const double LargestEntry = 1e30;

    private static readonly string[] Keys = ["name", "A", "B", "C", "Q", "R", "W", "V"];

    private static readonly JsonDocumentOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, AllowDuplicateProperties = false };

    /// <exception cref="InputException">The file is no such JSON, or a plant in it cannot be used.</exception>
    public static PlantFile Parse(byte[] bytes, string path)
    {
        using var json = ReadJson(bytes, path);
        var entries = EntriesOf(json.RootElement, path);
        Plant[] plants = [.. entries.Select((entry, place) => ReadPlant(entry, $"{path}: plant {place}"))];
        var (least, most) = (plants.Min(plant => plant.States), plants.Max(plant => plant.States));
        string Assumed(string key, string what) => entries.Count(entry => !entry.TryGetProperty(key, out _)) is > 0 and var count
            ? $" Without {key}, {what}: {Wording.Count(count, "plant")}."
            : "";

        return new(
            plants,
            $"{Path.GetFileName(path)}: {Wording.Count(plants.Length, "plant")} of order {least}{(most > least ? $" to {most}" : "")}."
            + Assumed("C", "the sensor reads the whole state") + Assumed("V", "the sensor is exact") + PassedOver(json.RootElement));
    }

    private static string PassedOver(JsonElement root)
    {
        var hasList = root.ValueKind == JsonValueKind.Object && root.TryGetProperty("plants", out _);
        string[] others = hasList ? [.. root.EnumerateObject().Select(member => member.Name).Except(["format", "plants"])] : [];
        return others.Length > 0 ? $" Passed over: {string.Join(", ", others.Select(key => JsonEncodedText.Encode(key)))}." : "";
    }

    private static JsonDocument ReadJson(byte[] bytes, string path)
    {
        try
        {
            using var text = new StreamReader(new MemoryStream(bytes), detectEncodingFromByteOrderMarks: true);
            return JsonDocument.Parse(text.ReadToEnd(), Lenient);
        }
        catch (JsonException error)
        {
            var problem = error.Message.Split(" LineNumber:")[0];
            throw error.LineNumber is { } line
                ? InputException.At(path, (int)line + 1, $"this is not the JSON of plants. {problem}")
                : new InputException($"{path} is not the JSON of plants. {problem}");
        }
        catch (InvalidOperationException error)
        {
            throw new InputException($"{path} is not the JSON of plants. {error.Message}");
        }
    }

    /// <summary>An object with a list of plants, the list alone, or one plant.</summary>
    private static JsonElement[] EntriesOf(JsonElement root, string path)
    {
        if (root.ValueKind == JsonValueKind.Object && root.TryGetProperty("plants", out var listed))
        {
            if (root.TryGetProperty("format", out var format) && format.ToString() != $"{Format}")
            {
                throw new InputException($"{path} has format {format.GetRawText()}, and this ActorCps reads {Format}. Update ActorCps.");
            }

            if (root.EnumerateObject().Select(member => member.Name).Intersect(Keys[1..]).FirstOrDefault() is { } stray)
            {
                throw new InputException($"{path} has {stray} beside \"plants\", where it counts for none. Move it into each plant.");
            }

            root = listed;
        }

        JsonElement[] entries = root.ValueKind == JsonValueKind.Array ? [.. root.EnumerateArray()] : [root];
        if (entries.Length == 0 || entries.Any(entry => entry.ValueKind != JsonValueKind.Object))
        {
            throw new InputException($"{path} holds no plants. Write them as {{\"plants\": [{{\"A\": [[1.2]], \"B\": [[1]], …}}]}}.");
        }

        return entries;
    }

    private static Plant ReadPlant(JsonElement entry, string place)
    {
        var title = entry.TryGetProperty("name", out var name) ? $"{place} ({name.GetRawText()})" : place;
        if (entry.EnumerateObject().Select(member => member.Name).Except(Keys).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                $"{title} has an unknown key \"{JsonEncodedText.Encode(unknown)}\". Its keys are {string.Join(", ", Keys)}.");
        }

        Matrix<double>? Optional(string key) => entry.TryGetProperty(key, out var value) ? ReadMatrix(value, key, title) : null;
        Matrix<double> Required(string key) =>
            Optional(key) ?? throw new InputException($"{title} has no {key}. It needs A, B, Q, R and W.");

        var a = Required("A");
        var c = Optional("C") ?? Matrices.Identity(a.RowCount);
        var v = Optional("V") ?? Matrix<double>.Build.Dense(c.RowCount, c.RowCount);
        var model = new PlantModel(a, Required("B"), c, Required("Q"), Required("R"), Required("W"), v);
        if (model.FindProblem() is { } problem)
        {
            throw new InputException($"{title}: {problem}");
        }

        try
        {
            return new Plant(model);
        }
        catch (InputException error)
        {
            throw new InputException($"{title} {error.Message}");
        }
    }

    /// <summary>MATLAB and NumPy write a 1 × 1 matrix as a number, and a vector as one list: a column for B, and otherwise a row.</summary>
    private static Matrix<double> ReadMatrix(JsonElement value, string key, string title)
    {
        static JsonElement[] Items(JsonElement element) =>
            element.ValueKind == JsonValueKind.Array ? [.. element.EnumerateArray()] : [element];

        double Entry(JsonElement element)
        {
            if (element.ValueKind != JsonValueKind.Number || !element.TryGetDouble(out var number) || Math.Abs(number) > LargestEntry)
            {
                var shown = element.GetRawText();
                var mend = element.ValueKind == JsonValueKind.String ? " Write it without quotes." : "";
                throw new InputException(
                    $"{title}: {key} holds {shown[..Math.Min(40, shown.Length)]}, where a number up to 1e30 belongs.{mend}");
            }

            return number;
        }

        var items = Items(value);
        var isOneRow = key != "B" && items.All(item => item.ValueKind != JsonValueKind.Array);
        var rows = Array.ConvertAll(isOneRow ? [value] : items, row => Array.ConvertAll(Items(row), Entry));
        if (rows.Length == 0 || rows.Any(row => row.Length == 0 || row.Length != rows[0].Length))
        {
            throw new InputException($"{title}: {key} is empty, or its rows differ in length.");
        }

        if (Math.Max(rows.Length, rows[0].Length) > PlantModel.MostOrder)
        {
            throw new InputException($"{title}: {key} has more than the limit of {PlantModel.MostOrder} rows or columns.");
        }

        return Matrix<double>.Build.DenseOfRowArrays(rows);
    }
}
