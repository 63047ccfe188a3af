namespace ActorCps.Experiments;

/// <summary>A key that a sweep varies.</summary>
/// <param name="Key">The scenario key.</param>
/// <param name="Labels">Its values as the user typed them.</param>
/// <param name="Values">The same, but with paths made absolute, so that a sweep resumes from any directory.</param>
internal sealed record SweepAxis(string Key, string[] Labels, string[] Values)
{
    /// <summary>Keys on which all cells must agree, or they would not fit one table.</summary>
    private static readonly (Setting Key, string Instead)[] Fixed =
    [
        (GeneralKeys.Application, "Run a sweep for each application."),
        (GeneralKeys.Policies, "Give them to --policy, and every cell compares them."),
        (GeneralKeys.Seeds, "Use --seeds, and every cell runs them."),
        (GeneralKeys.Targets, "Give them all with --set targets=a,b."),
    ];

    /// <summary>Reads <c>key=a,b,c</c>. A comma inside brackets or quotes belongs to its value.</summary>
    public static SweepAxis Parse(string text)
    {
        InputException Error(string problem) => new($"--vary {text}: {problem}");

        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, var list])
        {
            throw Error("write it as key=a,b,c, such as --vary radio.interval_s=0.25,0.5,1.");
        }

        if (Array.Find(Fixed, rule => rule.Key.Key == key).Instead is { } instead)
        {
            throw Error($"{key} is the same in all of a sweep. {instead}");
        }

        var values = Split(list) ?? throw Error("a bracket or a quote is not closed.");
        return values.Contains("") ? throw Error("a value is empty. Put one between each two commas.")
            : values.Distinct().Count() < values.Length ? throw Error("a value is given twice. Keep only one.")
            : new(key, values, [.. values]);
    }

    private static string[]? Split(string list)
    {
        var values = new List<string>();
        var (start, depth, quote) = (0, 0, '\0');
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
