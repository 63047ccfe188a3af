using System.Globalization;
using System.IO.Hashing;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;

namespace ActorCps.Experiments;

/// <summary>Names the user's own code in an experiment, so that no result is made of two versions of it in silence.</summary>
internal static class CodeIdentity
{
    /// <summary>A part is marked once, before it runs: it may then write to a file that its command names, or to its own fields.</summary>
    private static readonly ConditionalWeakTable<object, CodeMark[]> Marked = [];

    /// <summary>The marks of those of the user's parts that have these labels, by such names as "policy 'mine'".</summary>
    public static Dictionary<string, CodeMark[]> Of(Catalog catalog, IEnumerable<string> labels) => catalog.UserCode
        .Where(part => labels.Contains(part.Value))
        .ToDictionary(part => Catalog.TitleOf(part.Key), part => Marked.GetValue(part.Key, MarksOf));

    /// <summary>The recorded parts that are no longer what they were.</summary>
    public static string[] Changes(IReadOnlyDictionary<string, CodeMark[]> recorded, IReadOnlyDictionary<string, CodeMark[]> now) =>
    [
        .. recorded.Where(part => !now.TryGetValue(part.Key, out var marks) || marks.Length != part.Value.Length
            || !part.Value.Zip(marks).All(pair => pair.First.Matches(pair.Second))).Select(part => part.Key),
    ];

    /// <summary>Refuses changed code, unless it is allowed. Returns the warning that the results then carry, or nothing.</summary>
    /// <param name="changes">The parts that have changed.</param>
    /// <param name="isAllowed">Whether the user has said to go on.</param>
    /// <param name="folder">The folder.</param>
    /// <param name="done">How far the work had come, such as "2 of 6 runs".</param>
    public static string[] Admit(string[] changes, bool isAllowed, string folder, string done)
    {
        if (changes.Length == 0)
        {
            return [];
        }

        var parts = Figures.List(changes.Select(part => "the " + part));
        if (!isAllowed)
        {
            throw new InputException($"The code of {parts} is not what {folder} began with, and going on would mix the two. Put it "
                + "back, or run the scenario anew. If it decides as before, add --allow-changed-code (RunOptions.AllowChangedCode).");
        }

        return
        [
            $"The code of {parts} was changed with {done} done, so these results mix two versions of it. "
            + "Run the scenario anew before you rely on them.",
        ];
    }

    /// <summary>Names the builds of some of the user's parts.</summary>
    public static string BuildOfParts(IEnumerable<object> parts) => BuildOf(
        parts.Where(part => part is not IProgramPart).Select(part => part.GetType())
            .OrderBy(type => type.FullName, StringComparer.Ordinal));

    /// <summary>
    /// What a build does not show, by the part's title: a program's files, and the values that a class was made with. Another machine
    /// may have another build of the interpreter.
    /// </summary>
    public static Dictionary<string, string> BeyondBuild(IEnumerable<object> parts) => parts
        .Where(part => part is IProgramPart || part.GetType().GetConstructors().Any(maker => maker.GetParameters().Length > 0))
        .ToDictionary(Catalog.TitleOf, part => string.Join(' ', Marked.GetValue(part, MarksOf).Select((mark, place) =>
            place == 0 && part is IProgramPart && !mark.Text.Contains('/') ? mark.Text : mark.Hash ?? mark.Text)));

    /// <summary>Builds are deterministic, so the same source gives the same module ids.</summary>
    public static string BuildOf(IEnumerable<Type> types) =>
        $"{XxHash32.HashToUInt32([.. types.SelectMany(type => type.Module.ModuleVersionId.ToByteArray())]):x8}";

    private static CodeMark[] MarksOf(object part)
    {
        if (part is IProgramPart program)
        {
            var words = program.Arguments;
            return [.. words.Select((word, place) => new CodeMark(word, ProgramFiles.HashOf(words, place)))];
        }

        var type = part.GetType();
        var builds = Builds(type.Assembly, []).Select(assembly => assembly.ManifestModule.ModuleVersionId.ToString());
        var text = string.Join('\n', [type.FullName, .. Parameters(part), .. builds]);
        return [new(type.Name, Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(text))))];
    }

    /// <summary>The assembly and the libraries that it uses from its own folder, apart from ours and what we use.</summary>
    private static IEnumerable<Assembly> Builds(Assembly assembly, HashSet<string?> seen)
    {
        string[] notOwn = ["ActorCps", "actorcps", "Akka", "System", "Microsoft", "netstandard", "mscorlib"];
        var folder = Path.GetDirectoryName(assembly.Location) ?? "";
        var libraries = assembly.GetReferencedAssemblies()
            .Where(name => !notOwn.Contains(name.Name?.Split('.')[0]) && seen.Add(name.Name))
            .Select(name => Path.Combine(folder, name.Name + ".dll"))
            .Where(path => folder != "" && File.Exists(path))
            .ToArray();
        return libraries.SelectMany(path => Builds(Assembly.LoadFrom(path), seen)).Prepend(assembly);
    }

    /// <summary>The numbers and words that an instance was made with: its read-only fields, and its primary constructor's.</summary>
    private static IEnumerable<string> Parameters(object part)
    {
        const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        for (var type = part.GetType(); type is not null && type.Assembly != typeof(Policy).Assembly; type = type.BaseType)
        {
            var fields = type.GetFields(Own).Where(field => field.IsInitOnly || field.Name.EndsWith(">P", StringComparison.Ordinal));
            foreach (var field in fields)
            {
                if (field.GetValue(part) is IConvertible value)
                {
                    yield return $"{field.Name}={value.ToString(CultureInfo.InvariantCulture)}";
                }
            }
        }
    }
}
