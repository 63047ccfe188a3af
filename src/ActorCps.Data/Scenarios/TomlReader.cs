using System.Globalization;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace ActorCps.Data;

/// <summary>Turns TOML into a scenario's dotted keys, each with its line.</summary>
internal sealed class TomlReader(string source, string? folder)
{
    private const string Faults = "faults";

    private readonly List<SettingValues> faults = [];
    private SettingValues values = SettingValues.Empty;

    /// <summary>Reads a file. Paths in it are relative to its folder.</summary>
    public static Scenario Load(string path) =>
        Read(TextFile.Decode(FileBytes.Read(path, Limits.ScenarioBytes), path), path, Path.GetDirectoryName(Path.GetFullPath(path)));

    public static Scenario Read(string toml, string source, string? folder)
    {
        var reader = new TomlReader(source, folder);
        reader.Add(ParseSyntax(toml, source));
        if (reader.values["format"] is long and > 1)
        {
            throw reader.values.Error("format", "this scenario has a newer format than this ActorCps reads. Update ActorCps.");
        }

        if (reader.values.IsSet(GeneralKeys.Application))
        {
            return new(reader.values, [.. reader.faults.Select(fault => new Fault(fault))]);
        }

        if (reader.values.Keys.FirstOrDefault(key => Wording.DidYouMean(key, ["application"]).Length > 0) is { } near)
        {
            throw reader.values.Error(near, $"there is no key '{near}'. Did you mean 'application', above the first [section]?");
        }

        throw InputException.At(source, 1, "the scenario names no application. Start it with a line such as application = \"federated\".");
    }

    /// <summary>A value as typed after <c>--set key=</c>: TOML, but text needs no quotes and a list of numbers no brackets.</summary>
    public static object ReadValue(string text, string origin)
    {
        static object? Number(string digits) => long.TryParse(digits, CultureInfo.InvariantCulture, out var whole) ? whole
            : double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var real) && double.IsFinite(real)
                ? (object)real
            : null;

        var numbers = Array.ConvertAll(text.Split(','), part => Number(part.Replace("_", "", StringComparison.Ordinal)));
        return text is "true" or "false" ? text == "true"
            : !numbers.Contains(null) ? (numbers.Length == 1 ? numbers[0]! : numbers)
            : text is ['[' or '"' or '\'', ..] ? ReadTomlValue(text, origin)
            : text;
    }

    /// <summary>The same for a key. Where that names columns or kinds of readings, 007 is such a name, and not the number 7.</summary>
    public static object ReadValue(string key, string text, string origin)
    {
        var takesNames = key.Split('_') is [.., "column" or "columns" or "kinds"];
        var hasLeadingZeros = text.Split(',', StringSplitOptions.TrimEntries).Any(part => part is ['0', >= '0' and <= '9', ..]);
        return takesNames && hasLeadingZeros && text is not ['[' or '"' or '\'', ..] ? text : ReadValue(text, origin);
    }

    private static object ReadTomlValue(string text, string origin) =>
        new TomlReader(origin, null).ValueOf(ParseSyntax("value = " + text, origin).KeyValues.First().Value!);

    private static DocumentSyntax ParseSyntax(string toml, string source)
    {
        DocumentSyntax document;
        try
        {
            // Tomlyn throws if the text ends in the middle of an escape.
            document = SyntaxParser.Parse(toml + "\n", source, validate: true);
        }
        catch (Tomlyn.TomlException error) when (error.Message.Contains("MaxDepth", StringComparison.Ordinal))
        {
            throw InputException.At(
                source,
                LineOfDeepestNesting(toml),
                "lists or tables are nested too deeply here. No key takes a list within a list; look for a [ or { that is not closed.");
        }
        catch (Tomlyn.TomlException error)
        {
            throw InputException.At(source, error.Line ?? 1, $"this is not valid TOML: {error.Message}");
        }

        var errors = document.Diagnostics.Where(note => note.Kind == DiagnosticMessageKind.Error);
        if (errors.MinBy(note => note.Span.Start.Line) is not { } first)
        {
            return document;
        }

        var line = toml.Split('\n').ElementAtOrDefault(first.Span.Start.Line) ?? "";
        var mend = line.Contains('\\') ? "Write a path with / or inside 'single quotes'."
            : line.Any(letter => letter is '“' or '”' or '„' or '‘' or '’') ? "Use straight quotes."
            : first.Message.Contains("already", StringComparison.OrdinalIgnoreCase) ? "Keep only one."
            : "A line reads key = value; text goes in quotes, and a number has a decimal point and no comma or unit.";
        throw InputException.At(
            source, first.Span.Start.Line + 1, $"this is not valid TOML: {first.Message.ReplaceLineEndings(" ").TrimEnd('.')}. {mend}");
    }

    /// <summary>Tomlyn names no line for this error. Brackets in text and comments count too, which is near enough.</summary>
    private static int LineOfDeepestNesting(string toml)
    {
        var line = 1;
        var depth = 0;
        var deepest = (Depth: 0, Line: 1);
        foreach (var letter in toml)
        {
            line += letter == '\n' ? 1 : 0;
            depth += letter switch { '[' or '{' => 1, ']' or '}' => -1, _ => 0 };
            deepest = depth > deepest.Depth ? (depth, line) : deepest;
        }

        return deepest.Line;
    }

    private static string NameOf(KeySyntax key) => string.Join('.', key.DotKeys.Select(dotted => dotted.Key).Prepend(key.Key).Select(
        part => part is StringValueSyntax quoted ? quoted.Value : ((BareKeySyntax)part!).Key!.Text));

    private void Add(DocumentSyntax document)
    {
        values = AddAll(values, "", document.KeyValues);
        foreach (var table in document.Tables)
        {
            var name = NameOf(table.Name!);
            if (name == Faults && table is TableArraySyntax && table.Items.Any())
            {
                faults.Add(AddAll(SettingValues.Empty, "", table.Items));
            }
            else if (name == Faults || table is TableArraySyntax)
            {
                throw Error(
                    table.Name!, "each fault, and nothing else, goes under [[faults]] with double brackets, and starts with its kind.");
            }
            else
            {
                values = AddAll(values, name + ".", table.Items);
            }
        }
    }

    private SettingValues AddAll(SettingValues into, string prefix, IEnumerable<KeyValueSyntax> pairs)
    {
        static IEnumerable<KeyValueSyntax> Pairs(InlineTableSyntax table) => table.Items.Select(item => item.KeyValue!);

        foreach (var pair in pairs)
        {
            var key = prefix + NameOf(pair.Key!);
            if (key == Faults && pair.Value is ArraySyntax list && list.Items.All(item => item.Value is InlineTableSyntax))
            {
                faults.AddRange(list.Items.Select(item => AddAll(SettingValues.Empty, "", Pairs((InlineTableSyntax)item.Value!))).ToList());
            }
            else
            {
                into = pair.Value is InlineTableSyntax table
                    ? AddAll(into, key + ".", Pairs(table))
                    : into.With(key, ValueOf(pair.Value!), $"{source}:{pair.Key!.Span.Start.Line + 1}", folder);
            }
        }

        return into;
    }

    private object ValueOf(ValueSyntax syntax) => syntax switch
    {
        StringValueSyntax text => text.Value ?? "",
        IntegerValueSyntax whole => whole.Value,
        FloatValueSyntax real => real.Value,
        BooleanValueSyntax flag => flag.Value,
        ArraySyntax list => list.Items.Select(item => ValueOf(item.Value!)).ToArray(),
        _ => throw Error(syntax, "no key takes such a value. Use a number, true or false, text in quotes, or a list of them."),
    };

    private InputException Error(SyntaxNode node, string problem) => InputException.At(source, node.Span.Start.Line + 1, problem);
}
