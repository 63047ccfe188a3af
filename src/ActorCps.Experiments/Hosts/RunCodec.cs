using System.Collections.Concurrent;
using ActorCps.Actors;
using ActorCps.Applications;
using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>
/// Sends a run to another node as its resolved scenario, and checks there that code and data are the same. A node reads its own
/// copy of the data if it has all the files, and otherwise the operator's.
/// </summary>
/// <param name="catalog">The code that this node knows.</param>
/// <param name="dataRoot">Its folder of named data sets.</param>
internal sealed class RunCodec(Catalog catalog, string dataRoot) : IRunCodec
{
    private readonly DataFiles.Cache ownData = new();
    private readonly ConcurrentDictionary<string, DataFiles.Cache> mirroredData = [];
    private readonly ConcurrentDictionary<string, string> pathOfHash = [];
    private readonly LocalDisk ownDisk = new(dataRoot, searchesRoot: true);

    public RunCodec(Catalog catalog)
        : this(catalog, DataFiles.DefaultRoot)
    {
    }

    public string Build { get; } =
        CodeIdentity.BuildOf([typeof(Policy), typeof(DataFiles), typeof(BuiltInApplications), typeof(Emulator), typeof(RunCodec)]);

    /// <summary>Whether this node runs the policy of a run whose devices are spread.</summary>
    public bool IsBaseStation { get; init; }

    public RunOrder Describe(RunPlan plan)
    {
        var files = (DataFiles)plan.Context.Files;
        var hashes = files.Hashes;
        foreach (var (path, hash) in hashes)
        {
            pathOfHash[hash] = path;
        }

        var data = DataIdentity.Write(DataIdentity.Of(plan));
        return new(TomlWriter.Write(plan.Resolve()), plan.PolicyName, plan.Seed, data, CodeIdentity.BuildOfParts(plan.UserParts))
        {
            CodeMarks = CodeIdentity.BeyondBuild(plan.UserParts),
            DataRoot = files.Root,
            Files = [.. files.Listed.Union(hashes.Keys).Select(path => new DataFile(path, hashes.GetValueOrDefault(path)))],
            LeastGroups = plan.Groups.Layout.LeastGroups,
        };
    }

    public RunPlan Rebuild(RunOrder order, Func<string, byte[]?> fetch)
    {
        var scenario = TomlReader.Read(order.Scenario, "the operator's scenario", folder: null);
        var files = order.Files.All(file => file.Hash is null || HasOwn(file.Path, order)) ? new(ownData, ownDisk) : Mirror(order, fetch);
        var plan = new RunPlan(scenario, catalog, files, order.Policy, order.Seed, order.LeastGroups);
        if (CodeIdentity.BuildOfParts(plan.UserParts) != order.UserCode)
        {
            throw new InputException($"its {string.Join(" or ", plan.UserCode)} is another build than the operator's.");
        }

        var running = plan.UserParts.Where(part => part is not Policy || order.IsWhole || IsBaseStation || plan.StationsFollowDevices);
        foreach (var (title, marks) in CodeIdentity.BeyondBuild(running))
        {
            if (marks != order.CodeMarks.GetValueOrDefault(title))
            {
                throw new InputException($"its {title} differs from the operator's, in a file or in the values that it was given.");
            }
        }

        if (DataIdentity.Difference(DataIdentity.Read(order.Data), DataIdentity.Of(plan)) is { } roles)
        {
            throw new InputException($"its data differs from the operator's: {roles}.");
        }

        return plan;
    }

    public byte[]? ReadFile(string hash)
    {
        try
        {
            return pathOfHash.TryGetValue(hash, out var path) ? File.ReadAllBytes(path) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>A named data set is looked for under this node's own root only, whatever else this machine holds.</summary>
    private bool HasOwn(string path, RunOrder order)
    {
        var operatorsRoot = Path.TrimEndingDirectorySeparator(order.DataRoot) + Path.DirectorySeparatorChar;
        return path.StartsWith(operatorsRoot, StringComparison.Ordinal)
            ? File.Exists(Path.Join(dataRoot, path[operatorsRoot.Length..]))
            : File.Exists(ownDisk.Locate(path));
    }

    private DataFiles Mirror(RunOrder order, Func<string, byte[]?> fetch)
    {
        // The next operator may have other content under the same paths.
        var content = string.Join('\n', order.Files.Select(file => $"{file.Hash} {file.Path}"));
        var fetched = new FetchedFiles(dataRoot);
        var hashes = order.Files.ToDictionary(file => file.Path, file => file.Hash);
        return new(
            mirroredData.GetOrAdd(content, _ => new()),
            new MirroredDisk(order.DataRoot, hashes, (hash, path) => fetched.Read(hash, path, fetch)));
    }
}
