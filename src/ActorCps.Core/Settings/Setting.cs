using System.Globalization;

namespace ActorCps;

/// <summary>
/// A scenario key with its type, range, default and description. One declaration serves validation,
/// <c>--set</c>, sweeps, <c>init</c> and the key reference.
/// </summary>
public abstract class Setting
{
    private protected Setting(string key, object? defaultValue, string description, string expects)
    {
        Key = key;
        DefaultValue = defaultValue;
        Description = description;
        Expects = expects;
    }

    /// <summary>The dotted name, such as <c>radio.interval_s</c>.</summary>
    public string Key { get; }

    /// <summary>One sentence on what it sets, with the unit.</summary>
    public string Description { get; }

    /// <summary>Null where the key may stay unset.</summary>
    internal object? DefaultValue { get; }

    /// <summary>Completes "must be …".</summary>
    internal string Expects { get; }

    internal bool IsPath { get; private init; }

    internal IReadOnlyList<string> Choices { get; private init; } = [];

    /// <summary>A finite number from <paramref name="min"/> to <paramref name="max"/>.</summary>
    public static Setting<double> Number(string key, double byDefault, string description, double min = 0, double max = 1e15) =>
        new(key, byDefault, description, Range("a number", min, max), raw => AsNumber(raw, min, max));

    /// <summary>A finite number above 0.</summary>
    public static Setting<double> Positive(string key, double byDefault, string description, double max = 1e15) =>
        new(key, byDefault, description, max < 1e15 ? $"a number above 0, up to {Wording.Number(max)}" : "a number above 0",
            raw => AsNumber(raw, double.Epsilon, max));

    /// <summary>A number that may stay unset.</summary>
    public static Setting<double?> OptionalNumber(string key, string description, double min = 0, double max = 1e15) =>
        new(key, null, description, Range("a number", min, max), raw => AsNumber(raw, min, max));

    /// <summary>A whole number from <paramref name="min"/> to <paramref name="max"/>.</summary>
    public static Setting<int> Integer(string key, int byDefault, string description, int min = 0, int max = int.MaxValue) =>
        new(key, byDefault, description, Range("a whole number", min, max), raw => AsInteger(raw, min, max));

    /// <summary>True or false.</summary>
    public static Setting<bool> Flag(string key, bool byDefault, string description) =>
        new(key, byDefault, description, "true or false", raw => raw as bool?);

    /// <summary>One of a few words; the first is the default.</summary>
    public static Setting<string> Choice(string key, string description, params string[] choices) =>
        new(key, choices[0], description, "one of " + string.Join(", ", choices),
            raw => raw is string word && choices.Contains(word) ? word : null)
        { Choices = choices };

    /// <summary>A file or folder, relative to the scenario file, that may stay unset.</summary>
    public static Setting<string?> Path(string key, string description) =>
        new(key, null, description, "a path in quotes", raw => raw is string { Length: > 0 } path && !path.Contains('\0') ? path : null)
        { IsPath = true };

    /// <summary>Any text.</summary>
    public static Setting<string> Text(string key, string byDefault, string description) =>
        new(key, byDefault, description, "text in quotes", raw => raw as string);

    /// <summary>A list of whole numbers, each from <paramref name="min"/> to <paramref name="max"/>.</summary>
    public static Setting<int[]> Integers(string key, int[] byDefault, string description, int min, int max) =>
        new(key, byDefault, description, Range("a list of whole numbers", min, max),
            raw => AsList<int>(raw, item => AsInteger(item, min, max)));

    /// <summary>A list of finite numbers.</summary>
    public static Setting<double[]> Numbers(string key, double[] byDefault, string description) =>
        new(key, byDefault, description, "a list of numbers",
            raw => AsList<double>(raw, item => AsNumber(item, double.MinValue, double.MaxValue)));

    internal static Setting<string[]> Words(string key, string[] byDefault, string description) =>
        new(key, byDefault, description, "a list of names in quotes",
            raw => AsList<string>(raw is string text ? text.Split(',', StringSplitOptions.TrimEntries) : raw, item => item as string));

    internal static Setting<string?> OptionalChoice(string key, string description, params string[] choices) =>
        new(key, null, description, "one of " + string.Join(", ", choices),
            raw => raw is string word ? Array.Find(choices, choice => choice.Equals(word, StringComparison.OrdinalIgnoreCase)) : null)
        { Choices = choices };

    /// <summary>A whole number that may stay unset.</summary>
    public static Setting<int?> OptionalInteger(string key, string description, int min, int max) =>
        new(key, null, description, Range("a whole number", min, max), raw => AsInteger(raw, min, max));

    /// <summary>True or false, or unset.</summary>
    public static Setting<bool?> OptionalFlag(string key, string description) =>
        new(key, null, description, "true or false", raw => raw as bool?);

    /// <summary>A name from a table, which may be a number and may stay unset.</summary>
    internal static Setting<string?> Name(string key, string description) =>
        new(key, null, description, "a name in quotes", raw => AsName(raw is Array { Length: 1 } list ? list.GetValue(0)! : raw));

    /// <summary>One or more such names: a list, or text with commas between them.</summary>
    internal static Setting<string[]?> Names(string key, string description) =>
        new(key, null, description, "a name in quotes, or a list of them", raw =>
            AsList<string>(raw is string text ? text.Split(',', StringSplitOptions.TrimEntries) : raw, AsName) is [_, ..] names
                ? names
                : null);

    /// <summary>The value in this setting's own type, or null if it is not one that the setting allows.</summary>
    internal abstract object? Convert(object raw);

    private static string Range(string kind, double min, double max) =>
        $"{kind} from {Wording.Number(min)} {(max is >= 1e15 or int.MaxValue ? "up" : $"to {Wording.Number(max)}")}";

    private static double? AsNumber(object raw, double min, double max)
    {
        var value = raw switch { double d => d, float f => f, long l => l, int i => i, _ => double.NaN };
        return value >= min && value <= max ? value : null;
    }

    private static string? AsName(object raw) =>
        raw is string or long or int or double && System.Convert.ToString(raw, CultureInfo.InvariantCulture) is { Length: > 0 } name
            ? name
            : null;

    private static int? AsInteger(object raw, int min, int max) =>
        AsNumber(raw, min, max) is { } value && double.IsInteger(value) ? (int)value : null;

    private static T[]? AsList<T>(object raw, Func<object, object?> convert)
    {
        var items = new List<T>();
        foreach (var item in raw as Array ?? new[] { raw })
        {
            if (convert(item) is not T value)
            {
                return null;
            }

            items.Add(value);
        }

        return [.. items];
    }
}

/// <summary>A setting whose value is a <typeparamref name="T"/>. Make one with the factories of <see cref="Setting"/>.</summary>
public sealed class Setting<T> : Setting
{
    private readonly Func<object, object?> convert;

    internal Setting(string key, object? defaultValue, string description, string expects, Func<object, object?> convert)
        : base(key, defaultValue, description, expects) => this.convert = convert;

    /// <summary>The value of a scenario that leaves the key out, unless a preset or the data gives another.</summary>
    public T Default => (T)DefaultValue!;

    internal override object? Convert(object raw) => convert(raw);
}
