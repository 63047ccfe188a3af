using System.Reflection;

namespace ActorCps.Experiments;

/// <summary>The public applications, policies, channel models and kinds of fault of a .NET assembly.</summary>
public sealed class Plugin
{
    private static readonly Type[] Extensible = [typeof(Application), typeof(Policy), typeof(ChannelModel), typeof(FaultKind)];

    private readonly string path;
    private readonly object[] parts;

    private Plugin(string path, object[] parts)
    {
        this.path = path;
        this.parts = parts;
    }

    /// <summary>Loads an assembly, and makes one of each such class that has a parameterless constructor.</summary>
    /// <exception cref="InputException">The file is missing, is no .NET assembly, or has no such class.</exception>
    /// <exception cref="RunFailedException">A constructor threw.</exception>
    public static Plugin Load(string path)
    {
        var types = Array.FindAll(TypesOf(path), IsPart);
        if (types.Length == 0)
        {
            throw new InputException(
                $"{path} holds no plug-in. It needs a public class with a parameterless constructor that derives from Policy, "
                + "Application, ChannelModel or FaultKind.");
        }

        return new(Path.GetFullPath(path), Array.ConvertAll(types, type => Create(type, path)));
    }

    internal Catalog AddTo(Catalog catalog) => parts
        .Aggregate(catalog, (grown, part) => grown.With(part, $"from {Path.GetFileName(path)}"))
        .WithUserOption($"--plugin \"{path}\"");

    private static bool IsPart(Type type) =>
        type is { IsAbstract: false, ContainsGenericParameters: false }
        && Extensible.Any(type.IsSubclassOf)
        && type.GetConstructor(Type.EmptyTypes) is not null;

    private static object Create(Type type, string path)
    {
        try
        {
            return Activator.CreateInstance(type)!;
        }
        catch (TargetInvocationException error)
        {
            throw RunFailedException.Blame($"plug-in {type.Name} from {Path.GetFileName(path)}", 0, error.GetBaseException());
        }
    }

    private static Type[] TypesOf(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException($"{path}: there is no such plug-in file.");
        }

        try
        {
            // LoadFrom shares this process's ActorCps.Core, and finds the plug-in's other references in its own folder.
            return Assembly.LoadFrom(path).GetExportedTypes();
        }
        catch (Exception error) when (error is BadImageFormatException or IOException or TypeLoadException)
        {
            throw new InputException($"{path} cannot be loaded as a .NET plug-in: {error.Message.Trim()}");
        }
    }
}
