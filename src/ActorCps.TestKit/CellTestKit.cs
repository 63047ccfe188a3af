using ActorCps.Actors;
using ActorCps.Data;
using ActorCps.Experiments;
using Xunit.Abstractions;

namespace ActorCps.TestKit;

/// <summary>The base class for tests that start a cell of real actors and step through its rounds.</summary>
/// <param name="output">Where Akka's log goes.</param>
public abstract class CellTestKit(ITestOutputHelper? output = null) : Akka.TestKit.Xunit2.TestKit(AkkaSettings.Dispatchers, output: output)
{
    private static readonly DataFiles.Cache Data = new();

    private Catalog catalog = RunOptions.BuiltInCatalog;

    /// <summary>Lets scenarios name an application of your own.</summary>
    public void Register(Application application) => Add(application);

    /// <summary>Lets scenarios name a channel model of your own.</summary>
    public void Register(ChannelModel channel) => Add(channel);

    /// <summary>Lets scenarios and <see cref="TestCell.Inject"/> name a kind of fault of your own.</summary>
    public void Register(FaultKind kind) => Add(kind);

    /// <summary>Starts a cell on the scenario's first seed, with a policy of your own.</summary>
    /// <exception cref="InputException">The scenario cannot be used.</exception>
    public TestCell StartCell(Scenario scenario, Policy policy) =>
        Start(scenario, policy.Name, catalog.With(policy, $"({policy.GetType().Name})"));

    /// <summary>Starts a cell on the scenario's first seed, with a built-in policy.</summary>
    /// <exception cref="InputException">The scenario cannot be used.</exception>
    public TestCell StartCell(Scenario scenario, string policy) => Start(scenario, policy, catalog);

    private void Add(object part) => catalog = catalog.With(part, $"({part.GetType().Name})");

    private TestCell Start(Scenario scenario, string policy, Catalog names)
    {
        var seed = names.WithPreset(scenario).Get(GeneralKeys.Seed);
        return new(new Emulator(Sys), new RunPlan(scenario, names, new DataFiles(Data), policy, seed), () => CreateTestProbe());
    }
}
