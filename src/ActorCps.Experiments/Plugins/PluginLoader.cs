using System.Reflection;

namespace ActorCps.Experiments;

/// <summary>Adds the public applications, policies and channel models of an assembly to a catalog.</summary>
internal static class PluginLoader
{
    private static readonly Type[] Extensible = [typeof(Application), typeof(Policy), typeof(ChannelModel)];

    public static Catalog Load(Catalog catalog, string path)
    {
        var name = Path.GetFileName(path);
        var types = TypesOf(path).Where(type => !type.IsAbstract && !type.ContainsGenericParameters && Extensible.Any(type.IsSubclassOf)
            && type.GetConstructor(Type.EmptyTypes) is not null).ToList();
        if (types.Count == 0)
        {
            throw new InputException(
                $"{path} holds no plug-in. "
                + "It needs a public class with a parameterless constructor that derives from Policy, Application or ChannelModel.");
        }

        foreach (var type in types)
        {
            try
            {
                catalog = catalog.With(Activator.CreateInstance(type)!, $"from {name}");
            }
            catch (TargetInvocationException error)
            {
                throw RunFailedException.Blame($"plug-in {type.Name} from {name}", 0, error.GetBaseException());
            }
        }

        return catalog with { UserOptions = [.. catalog.UserOptions, $"--plugin \"{Path.GetFullPath(path)}\""] };
    }

    private static Type[] TypesOf(string path)
    {
        try
        {
            // LoadFrom shares this process's ActorCps.Core, and finds the plug-in's other references in its own folder.
            return File.Exists(path)
                ? Assembly.LoadFrom(path).GetExportedTypes()
                : throw new InputException($"{path}: there is no such plug-in file.");
        }
        catch (Exception error) when (error is BadImageFormatException or IOException or TypeLoadException)
        {
            throw new InputException($"{path} cannot be loaded as a .NET plug-in: {error.Message.Trim()}");
        }
    }
}
