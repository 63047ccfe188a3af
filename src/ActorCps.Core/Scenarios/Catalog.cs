namespace ActorCps;

/// <summary>Everything that a scenario can name: what is built in, and then the user's own code. Immutable.</summary>
public sealed class Catalog
{
    private const string PluginHint = " Code of your own needs --plugin or --policy-command.";

    /// <summary>The names that no plug-in could ever have. A later built-in gives way to a plug-in of its name.</summary>
    private static readonly string[] FirstBuiltIns =
    [
        "demand-response", "routing", "edge-learning", "federated", "admm", "two-sensors",
        "channel", "utility", "hybrid", "adaptive", "exact", "unlimited", "random", "round-robin", "proportional-fair", "oldest-first",
        "rayleigh", "rayleigh-power", "rician", "constant", "trace",
    ];

    private readonly object[] parts;

    /// <param name="builtIn">Applications, policies, channel models, kinds of fault, and the reader of places.</param>
    internal Catalog(IEnumerable<object> builtIn)
        : this([.. builtIn], [], [])
    {
    }

    private Catalog(object[] parts, Dictionary<object, string> userCode, string[] userOptions)
    {
        this.parts = parts;
        UserCode = userCode;
        UserOptions = userOptions;
    }

    /// <summary>What <c>application</c> can be.</summary>
    public IReadOnlyList<Application> Applications => field ??= [.. parts.OfType<Application>()];

    /// <summary>What <c>policies</c> can hold.</summary>
    public IReadOnlyList<Policy> Policies => field ??= [.. parts.OfType<Policy>()];

    /// <summary>What <c>radio.channel</c> can be.</summary>
    public IReadOnlyList<ChannelModel> Channels => field ??= [.. parts.OfType<ChannelModel>()];

    /// <summary>What a fault's <c>kind</c> can be.</summary>
    public IReadOnlyList<FaultKind> FaultKinds => field ??= [.. parts.OfType<FaultKind>()];

    /// <summary>The tool's options that bring in the same plug-ins and programs, each with its value, ready for a shell.</summary>
    public IReadOnlyList<string> UserOptions { get; }

    /// <summary>The user's own parts, each with the words that name it in an error.</summary>
    internal IReadOnlyDictionary<object, string> UserCode { get; }

    /// <summary>Reads a network's tables. Core does no parsing, so a catalog of Core's parts alone has none.</summary>
    internal IPlaceReader? Places => parts.OfType<IPlaceReader>().FirstOrDefault();

    /// <summary>The policy of this name, to try in a test or to build on.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public Policy FindPolicy(string name) => PolicyOf(SettingValues.Empty, name);

    /// <summary>Such as "policy 'hybrid'".</summary>
    internal static string TitleOf(object part) => $"{KindAndName(part).Kind} '{KindAndName(part).Name}'";

    /// <summary>A copy with a part of the user's in it.</summary>
    /// <param name="part">The addition.</param>
    /// <param name="source">Where it came from, such as "from mine.dll".</param>
    internal Catalog With(object part, string source)
    {
        var label = $"{TitleOf(part)} {source}";
        var name = KindAndName(part).Name;
        var namesake = Array.Find(parts, known => KindAndName(known) == KindAndName(part));
        var isTaken = namesake is not null && (IsUserCode(namesake) || FirstBuiltIns.Contains(name));
        if (string.IsNullOrWhiteSpace(name) || name.Any(letter => letter is ',' or ':' || char.IsControl(letter)) || isTaken)
        {
            throw new InputException($"The {label} needs another name: one that is not empty or taken, with no comma or colon.");
        }

        return new([.. parts.Where(known => known != namesake), part], new(UserCode) { [part] = label }, [.. UserOptions]);
    }

    internal Catalog WithUserOption(string option) => new(parts, new(UserCode), [.. UserOptions, option]);

    internal bool IsUserCode(object part) => UserCode.ContainsKey(part);

    /// <summary>The words that name a part in an error.</summary>
    internal string LabelOf(object part) => UserCode.GetValueOrDefault(part) ?? TitleOf(part);

    /// <summary>The scenario's values over its application's preset.</summary>
    internal SettingValues WithPreset(Scenario scenario) => scenario.Values.Over(ApplicationOf(scenario.Values).Preset);

    internal Application ApplicationOf(SettingValues values) =>
        Find(Applications, values, GeneralKeys.Application, values.Get(GeneralKeys.Application));

    internal ChannelModel ChannelOf(SettingValues values) => Find(Channels, values, RadioKeys.Channel, values.Get(RadioKeys.Channel));

    internal Policy PolicyOf(SettingValues values, string name) => Find(Policies, values, GeneralKeys.Policies, name);

    internal FaultKind KindOf(Fault fault)
    {
        if (!fault.Values.IsSet(FaultKeys.Kind))
        {
            throw fault.Values.Error(fault.Values.Keys.FirstOrDefault() ?? "", "this fault has no kind. Add one, such as kind = \"loss\".");
        }

        return Find(FaultKinds, fault.Values, FaultKeys.Kind, fault.Kind);
    }

    private static (string Kind, string Name) KindAndName(object part) => part switch
    {
        Application application => ("application", application.Name),
        Policy policy => ("policy", policy.Name),
        ChannelModel channel => ("channel", channel.Name),
        FaultKind fault => ("fault kind", fault.Name),
        IPlaceReader => ("reader", "places"),
        _ => throw new ArgumentException("It is no application, policy, channel model or kind of fault.", nameof(part)),
    };

    private static T Find<T>(IReadOnlyList<T> items, SettingValues values, Setting key, string name)
        where T : class
    {
        if (items.FirstOrDefault(item => KindAndName(item).Name == name) is { } found)
        {
            return found;
        }

        var names = items.Select(item => KindAndName(item).Name).ToList();
        var hint = Wording.DidYouMean(name, names);
        var mend = hint.Length > 0 ? hint : $" Choose from {string.Join(", ", names)}.{PluginHint}";
        throw values.Error(key.Key, $"there is no {KindAndName(items[0]).Kind} '{name}'.{mend}");
    }
}
