namespace ActorCps;

/// <summary>
/// One policy on one seed of a scenario, checked and ready. Every node builds the same plan from the same scenario. It is put
/// together here and taken apart where the actors are placed: each part of a run gets only its own plan.
/// </summary>
internal sealed class RunPlan
{
    private readonly Catalog catalog;
    private readonly List<string> userCode = [];

    /// <exception cref="InputException">The scenario or its data cannot be used.</exception>
    public RunPlan(
        Scenario scenario, Catalog catalog, IDataFiles files, string policy, int seed, int leastGroups = GroupLayout.UsualLeastGroups)
    {
        this.catalog = catalog;
        Scenario = scenario.WithFaults([]);
        PolicyName = policy;
        Seed = seed;
        var choice = new RunChoice(scenario, catalog, policy);
        Application = choice.Application;
        Policy = choice.Policy;
        Settings = choice.Settings;
        Context = new RunContext(scenario.Values, Application.Preset, seed, files)
        {
            IsAdaptive = Policy.IsAdaptive,
            WantedUtility = Policy.WantedUtility,
            Encodings = choice.Encodings,
        };

        var applicationLabel = Label(Application);
        var channelLabel = Label(choice.Channel);
        var policyLabel = Label(Policy);

        // A table of positions sets the devices before the application looks, and the application's own data may set them again.
        var geography = GeographySetup.Read(Context, catalog.Places);
        Workload = RunFailedException.BlameOnFailure(applicationLabel, () => PrepareApplication(applicationLabel));
        Geography = geography?.PlaceDevices();
        HasOwnChannel = catalog.IsUserCode(choice.Channel);
        var channel = HasOwnChannel ? new TimedChannel(choice.Channel, channelLabel) : choice.Channel;
        SingleCell = Geography is null ? RadioSetup.SingleCell(Context) : null;
        Radio = RunFailedException.BlameOnFailure(channelLabel, () => RadioSetup.Create(Context, channel, SingleCell));
        Network = Geography is null ? null : new NetworkPlan(Context, Geography, Radio);
        Context.WarnOfIdle(Network is null, "without network.sites or network.sites_path", NetworkKeys.All);
        Faults = new FaultPlan(new FaultTarget(Context, Workload, Radio.Gain, Cells));
        foreach (var fault in scenario.Faults)
        {
            Inject(fault);
        }

        var policyPlan = new PolicyPlan(Policy, Context, policyLabel, catalog.IsUserCode(Policy));
        _ = new PolicyRules(policyPlan);
        WarnOfIdleKeys(choice);
        Groups = new GroupPlan(new GroupLayout(Context.Devices, leastGroups, Cells), Workload, Faults, applicationLabel);
        Station = PlanStation(policyPlan, channelLabel);
        Operator = PlanOperator([.. userCode.Union([applicationLabel, policyLabel, channelLabel])]);
    }

    public Scenario Scenario { get; private set; }

    /// <summary>As the user wrote it, with any fixed encoding.</summary>
    public string PolicyName { get; }

    public int Seed { get; }

    public int Devices => Groups.Layout.Devices;

    public int Rounds => Station.Rounds;

    public Application Application { get; }

    public Goal Goal => Workload.Goal ?? Application.Goal;

    public Policy Policy { get; }

    public RunContext Context { get; }

    public Workload Workload { get; }

    /// <summary>Where the cells and the devices are; null without a network.</summary>
    public Geography? Geography { get; }

    /// <summary>Where the devices are under path loss without a network; otherwise null.</summary>
    public UrbanCell? SingleCell { get; }

    /// <summary>Null for the single cell.</summary>
    public NetworkPlan? Network { get; }

    public int Cells => Network?.Cells ?? 1;

    /// <summary>True if, on a cluster, each base station goes to a worker that holds some of its devices.</summary>
    public bool StationsFollowDevices => Cells > 1 && !Policy.IsTiedToItsNode;

    public Radio Radio { get; }

    public FaultPlan Faults { get; }

    public GroupPlan Groups { get; }

    public StationPlan Station { get; }

    public OperatorPlan Operator { get; }

    /// <summary>Every key that applies to this run.</summary>
    public IReadOnlyList<Setting> Settings { get; }

    /// <summary>The labels of the parts of this run that the user wrote.</summary>
    public IReadOnlyList<string> UserCode => userCode;

    /// <summary>Those parts themselves.</summary>
    public IEnumerable<object> UserParts => catalog.UserCode.Where(part => userCode.Contains(part.Value)).Select(part => part.Key);

    /// <summary>True if the channel model is one of them.</summary>
    public bool HasOwnChannel { get; }

    /// <summary>Watches this process's share of the run. A plan that has been abandoned cannot be run again.</summary>
    public RunMonitor Monitor { get; } = new();

    /// <summary>The scenario with every key at the value in force, but for the defaults of a network or link model that it lacks.</summary>
    public Scenario Resolve()
    {
        var ofOtherLinks = LinkModels.All.Where(link => link.Name != Radio.Link.Name).SelectMany(link => link.Settings).ToArray();
        bool IsIdle(Setting key) =>
            ofOtherLinks.Contains(key) || (Geography is null && (GeographyKeys.IsOfNetwork(key) || key == FaultKeys.Cells));
        SettingValues Fill(SettingValues from, IEnumerable<Setting> keys) => keys.Where(key => from.IsSet(key) || !IsIdle(key)).Aggregate(
            SettingValues.Empty, (values, key) => from.ValueOf(key) is { } value ? values.With(key.Key, value) : values);

        return new(
            Fill(Context.Values, Settings),
            [.. Scenario.Faults.Select(fault => new Fault(Fill(fault.Values, catalog.KindOf(fault).AllSettings)))]);
    }

    /// <inheritdoc cref="FaultPlan.Add"/>
    public void Inject(Fault fault)
    {
        var kind = catalog.KindOf(fault);
        Faults.Add(fault, catalog.IsUserCode(kind) ? new GuardedFaultKind(kind, Label(kind)) : kind);
        Scenario = Scenario.WithFault(fault);
    }

    /// <summary>The words that name a part in an error. One of the user's is noted as such.</summary>
    private string Label(object part)
    {
        var label = catalog.LabelOf(part);
        if (catalog.IsUserCode(part) && !userCode.Contains(label))
        {
            userCode.Add(label);
        }

        return label;
    }

    private Workload PrepareApplication(string label)
    {
        var workload = catalog.IsUserCode(Application)
            ? TimedApplication.Prepare(Application, Context, label)
            : Application.Prepare(Context);
        if (workload.Actuation is { } actuation && (actuation.CommandBytes < 1 || !workload.DevicesKeepState))
        {
            throw new InvalidOperationException("with actuation, a command needs at least a byte, and the devices must keep state.");
        }

        if (workload is { Computation.OutlastsRounds: true, DevicesKeepState: false })
        {
            throw new InvalidOperationException("devices whose work outlasts a round must keep state.");
        }

        if (Application.FinalMeasures.Except(Application.Measures).FirstOrDefault() is { } unknown)
        {
            throw new InvalidOperationException($"its final measure '{unknown}' is none of its measures.");
        }

        return workload;
    }

    private void WarnOfIdleKeys(RunChoice choice)
    {
        var mayDelay = Scenario.Faults.Select(catalog.KindOf)
            .Any(kind => kind.Settings.Contains(FaultKeys.Delay) || catalog.IsUserCode(kind));
        Context.WarnOfIdle(!mayDelay && Workload.Computation?.SecondsOf is null, "without a fault that delays", RadioKeys.Deadline);
        Context.WarnOfIdle(
            Workload.Flow == UtilityFlow.Expected, "where devices report no utilities", RadioKeys.ReportBits, GeneralKeys.DiscountLiars);
        foreach (var (key, owner) in choice.KeysOfOtherPolicies)
        {
            Context.WarnOfIdle(areIdle: true, $"without the policy '{owner.Name}'", key);
        }
    }

    private StationPlan PlanStation(PolicyPlan policy, string channelLabel) => new()
    {
        Layout = Groups.Layout,
        Rounds = Context.Rounds,
        Flow = Workload.Flow,
        Encodings = Application.Encodings.Count,
        Receiver = new(Radio, Network, HarqTerms.Of(Context, Radio), Faults, Policy.IsBound, channelLabel),
        Policy = policy,
        Terms = SchedulingTerms.Of(Context),
        ReportBits = Workload.Flow == UtilityFlow.Reported ? Context.Get(RadioKeys.ReportBits) : 0,
        ApplicationLabel = Groups.ApplicationLabel,
        AsksForValuation = Policy.AwaitsAgent
            || (Policy.IsAdaptive && (Workload.Flow == UtilityFlow.Expected || Workload.RevaluesReports)),
    };

    private OperatorPlan PlanOperator(string[] decidingLabels) => new()
    {
        Layout = Groups.Layout,
        Rounds = Context.Rounds,
        Workload = Workload,
        Network = Network,
        SharesHistory = Policy.ReadsHistory,
        Measures = Application.Measures,
        Terms = Station.Terms,
        DiscountsLiars = Context.Get(GeneralKeys.DiscountLiars),
        DropsLostDevices = Context.Get(GeneralKeys.OnNodeLoss) == "drop",
        CheckpointIntervalS = Context.Get(GeneralKeys.CheckpointInterval),
        ApplicationLabel = Groups.ApplicationLabel,
        DecidingLabels = decidingLabels,
    };
}
