using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>A scenario that has been checked, with its data, for every one of its policies; and the runs that it stands for.</summary>
internal sealed class ExperimentPlan
{
    private readonly Scenario scenario;
    private readonly RunOptions options;
    private readonly Catalog catalog;
    private readonly RunPlan?[] firstSeed;
    private readonly HashSet<string> adaptive;
    private readonly string? loopLevel;

    /// <exception cref="InputException">The scenario or its data cannot be used.</exception>
    public ExperimentPlan(Scenario scenario, RunOptions options)
    {
        this.scenario = scenario;
        this.options = options;
        catalog = options.Catalog;
        var values = catalog.WithPreset(scenario);
        Policies = values.Get(GeneralKeys.Policies);
        Seed = values.Get(GeneralKeys.Seed);
        Seeds = values.Get(GeneralKeys.Seeds);
        if (Policies.Count == 0 || Policies.Distinct().Count() < Policies.Count)
        {
            throw values.Error(GeneralKeys.Policies.Key, "name at least one policy, and each only once.");
        }

        firstSeed = [.. Policies.Select(policy => Build(scenario, policy, Seed))];
        var used = firstSeed.SelectMany(run => run!.UserCode).ToHashSet();
        UserCode = used.Count == 0 ? null : CodeIdentity.BuildOfParts(firstSeed.SelectMany(run => run!.UserParts).Distinct());
        Code = CodeIdentity.Of(catalog, used);
        adaptive = [.. firstSeed.Where(run => run!.Policy.IsAdaptive).Select(run => run!.PolicyName)];
        var first = firstSeed[0]!;
        Application = first.Application;
        Goal = first.Goal;
        Devices = first.Devices;
        Rounds = first.Rounds;
        Resolved = first.Resolve();
        Targets = first.Context.Get(GeneralKeys.Targets);
        Budget = first.Radio.Budget;
        ChargesReports = first.Station.ReportBits > 0;
        BytesADevice = first.Workload.Traits.BytesADevice + (first.Network is null ? 0 : (long)sizeof(float) * first.Cells);
        Cells = first.Cells;
        DeviceOrder = first.Workload.Traits.Order?.Name;
        loopLevel = first.Workload.Actuation?.LevelName;
        Data = DataIdentity.Of(first);
        DataDigest = DataIdentity.WithoutRoles(first);
        Inputs = first.Context.Inputs;
        Warnings = [.. Foresee(first), .. UnusedPrograms(used)];
        foreach (var input in Inputs)
        {
            options.Tell(NoticeKind.Input, input);
        }

        foreach (var warning in Warnings)
        {
            options.Tell(NoticeKind.Warning, warning);
        }
    }

    public static string Version { get; } = typeof(ExperimentPlan).Assembly.GetName().Version!.ToString(3);

    public Application Application { get; }

    public Goal Goal { get; }

    public IReadOnlyList<string> Policies { get; }

    public int Seed { get; }

    public int Seeds { get; }

    public int Devices { get; }

    public int Rounds { get; }

    public int Cells { get; }

    /// <summary>The blocks of one cell in a round.</summary>
    public int Budget { get; }

    /// <summary>True if reports take blocks from the budget.</summary>
    public bool ChargesReports { get; }

    public IReadOnlyList<double> Targets { get; }

    /// <summary>The scenario with every key at the value in force.</summary>
    public Scenario Resolved { get; }

    /// <summary>How each input was read.</summary>
    public IReadOnlyList<string> Inputs { get; }

    /// <summary>The warnings that can be foreseen.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The memory that a device's rules and its gains to the cells take at least.</summary>
    public long BytesADevice { get; }

    /// <summary>What the grant map sorts the devices by; null for their numbers.</summary>
    public string? DeviceOrder { get; }

    /// <inheritdoc cref="DataIdentity.Of"/>
    public SortedDictionary<string, string> Data { get; }

    /// <inheritdoc cref="DataIdentity.WithoutRoles"/>
    public string DataDigest { get; }

    /// <inheritdoc cref="CodeIdentity.Of"/>
    public Dictionary<string, CodeMark[]> Code { get; }

    /// <summary>The builds of the user's classes in one hash, as release 0.1.0 recorded them; null if there is none.</summary>
    public string? UserCode { get; }

    public bool HasProgram => firstSeed.Any(run => run!.UserParts.Any(part => part is IProgramPart));

    /// <summary>Runs are numbered by seed, then policy.</summary>
    public int RunCount => Seeds * Policies.Count;

    public bool HasFaults => scenario.Faults.Count > 0;

    /// <summary>The plans that were made for the check, as long as they have not been run.</summary>
    public IEnumerable<RunPlan> FirstSeed => firstSeed.OfType<RunPlan>();

    public bool IsAdaptive(string policy) => adaptive.Contains(policy);

    /// <summary>The plan of one run. Those made for the check are handed out once, so that they do not outlive their runs.</summary>
    public RunPlan Plan(int run) => (run < firstSeed.Length ? Interlocked.Exchange(ref firstSeed[run], null) : null)
        ?? Build(scenario, Policies[run % Policies.Count], Seed + (run / Policies.Count));

    /// <summary>The same run with no modelled faults, and with no devices dropped if a node is lost.</summary>
    public RunPlan WithoutFaults(RunPlan run) =>
        Build(scenario.WithFaults([]).With(GeneralKeys.OnNodeLoss.Key, "recover"), run.PolicyName, run.Seed);

    public ExperimentSummary Summarise(IReadOnlyList<RunSummary> runs) => new()
    {
        Version = Version,
        Application = Application.Name,
        Goal = Goal,
        Devices = Devices,
        Targets = Targets,
        Command = "actorcps run scenario.toml" + string.Concat(catalog.UserOptions.Select(option => " " + option)),
        Policies = Policies,
        Seeds = Seeds,
        Complete = runs.Count == RunCount,
        Inputs = Inputs,
        Warnings = [.. Warnings, .. RunWarnings.Of(runs, this)],
        Runs = runs,
        LoopLevel = loopLevel,
        IntervalS = Resolved.Values.Get(RadioKeys.Interval),
    };

    /// <summary>A key is idle only if it is so under every policy.</summary>
    private IEnumerable<string> Foresee(RunPlan first) => first.Context.Warnings
        .Where(warning => firstSeed.All(run => run!.Context.Warnings.Contains(warning)))
        .Concat(first.Context.SlowChecks
            .Select(check => options.Guard(() => RunFailedException.BlameOnFailure(first.Operator.ApplicationLabel, check)))
            .OfType<string>());

    private IEnumerable<string> UnusedPrograms(HashSet<string> used) => catalog.UserCode
        .Where(part => part.Key is Policy and IProgramPart && !used.Contains(part.Value))
        .Select(part => $"The {part.Value} is not run. Name it in --policy.");

    private RunPlan Build(Scenario from, string policy, int seed)
    {
        var leastGroups = options.Host?.LeastGroups ?? GroupLayout.UsualLeastGroups;
        return options.Guard(() => new RunPlan(from, catalog, new DataFiles(options.Data), policy, seed, leastGroups));
    }
}
