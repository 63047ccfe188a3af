using ActorCps.Actors;
using ActorCps.Applications;
using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>Sends a run to another node as its resolved scenario, and checks there that code and data are the same.</summary>
internal sealed class RunCodec : IRunCodec
{
    private readonly DataFiles.Cache data = new() { SearchesRoot = true };

    /// <summary>The code that this node knows.</summary>
    public required Catalog Catalog { get; set; }

    public string Build { get; } =
        CodeIdentity.BuildOf([typeof(Policy), typeof(DataFiles), typeof(BuiltInApplications), typeof(Emulator), typeof(RunCodec)]);

    public Enlist Describe(RunPlan plan, int run) => new(
        run, TomlWriter.Write(plan.Resolve()), plan.PolicyName, plan.Seed, DataIdentity.Write(DataIdentity.Of(plan)), UserCodeOf(plan));

    public RunPlan Rebuild(Enlist order)
    {
        var scenario = TomlReader.Read(order.Scenario, "the operator's scenario", folder: null);
        var plan = new RunPlan(scenario, Catalog, new DataFiles(data), order.Policy, order.Seed);
        if (UserCodeOf(plan) != order.UserCode)
        {
            throw new InputException($"its {string.Join(" or ", plan.UserCode)} is another build than the operator's.");
        }

        if (DataIdentity.Difference(DataIdentity.Read(order.Data), DataIdentity.Of(plan)) is { } files)
        {
            throw new InputException($"its data differs from the operator's: {files}.");
        }

        return plan;
    }

    private string UserCodeOf(RunPlan plan) => CodeIdentity.BuildOf(Catalog, plan.UserCode);
}
