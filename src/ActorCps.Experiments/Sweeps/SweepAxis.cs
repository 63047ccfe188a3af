using System.Globalization;

namespace ActorCps.Experiments;

/// <summary>A key that a sweep varies, with its values.</summary>
public sealed class SweepAxis
{
    /// <summary>Keys on which all cells must agree, or they would not fit one table.</summary>
    private static readonly (Setting Key, string Instead)[] Fixed =
    [
        (GeneralKeys.Application, "Run a sweep for each application."),
        (GeneralKeys.Policies, "Give them to --policy, and every cell compares them."),
        (GeneralKeys.Seeds, "Use --seeds, and every cell runs them."),
        (GeneralKeys.Targets, "Give them all with --set targets=a,b."),
    ];

    private readonly string[] labels;
    private readonly string[] texts;

    private SweepAxis(string key, string[] labels, string[] texts, string origin)
    {
        if (ProblemWith(key, texts) is { } problem)
        {
            throw new InputException($"{origin}: {problem}");
        }

        Key = key;
        this.labels = labels;
        this.texts = texts;
    }

    /// <summary>The dotted name.</summary>
    public string Key { get; }

    /// <summary>Varies a key by its declaration.</summary>
    /// <exception cref="InputException">There is no value or one twice, or all of a sweep must agree on the key.</exception>
    public static SweepAxis Of<T>(Setting<T> setting, params T[] values) => Of(setting.Key, values);

    /// <summary>Varies a key by its name. A value is a bool, a number, a string or an array of them.</summary>
    /// <exception cref="InputException">There is no value or one twice, or all of a sweep must agree on the key.</exception>
    public static SweepAxis Of<T>(string key, params T[] values)
    {
        static string Label(object? value) =>
            value is bool or Array ? ValueText.Format(value) : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

        object?[] all = [.. values];
        var texts = Array.ConvertAll(all, value => value is string word ? ValueText.Format(word) : Label(value));
        return new(key, Array.ConvertAll(all, Label), texts, $"The axis {key}");
    }

    /// <summary>Reads <c>key=a,b,c</c>, as after <c>--vary</c>. A comma inside brackets or quotes belongs to its value.</summary>
    /// <exception cref="InputException">The text is no such list.</exception>
    public static SweepAxis Parse(string text)
    {
        var origin = $"--vary {text}";
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, var list])
        {
            throw new InputException($"{origin}: write it as key=a,b,c, such as --vary radio.interval_s=0.25,0.5,1.");
        }

        var values = Split(list) ?? throw new InputException($"{origin}: a bracket or a quote is not closed.");
        return new(key, values, values, origin);
    }

    internal StoredAxis ToStored() => new(Key, labels, [.. texts]);

    private static string? ProblemWith(string key, string[] texts)
    {
        if (Array.Find(Fixed, rule => rule.Key.Key == key).Instead is { } instead)
        {
            return $"{key} is the same in all of a sweep. {instead}";
        }

        if (texts.Length == 0 || texts.Contains(""))
        {
            return "a value is empty. Put one between each two commas.";
        }

        return texts.Distinct().Count() < texts.Length ? "a value is given twice. Keep only one." : null;
    }

    private static string[]? Split(string list)
    {
        var values = new List<string>();
        var start = 0;
        var depth = 0;
        var quote = '\0';
        for (var at = 0; at < list.Length; at++)
        {
            var letter = list[at];
            if (quote != '\0')
            {
                at += letter == '\\' && quote == '"' ? 1 : 0;
                quote = letter == quote ? '\0' : quote;
            }
            else if (letter is '"' or '\'' && (depth > 0 || list.AsSpan(start, at - start).IsWhiteSpace()))
            {
                quote = letter;
            }
            else if (letter == ',' && depth == 0)
            {
                values.Add(list[start..at].Trim());
                start = at + 1;
            }
            else
            {
                depth += letter switch { '[' => 1, ']' => -1, _ => 0 };
            }
        }

        return depth == 0 && quote == '\0' ? [.. values, list[start..].Trim()] : null;
    }
}
