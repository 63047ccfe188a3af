namespace ActorCps;

/// <summary>Everything that a scenario can name.</summary>
internal sealed record Catalog(
    IReadOnlyList<Application> Applications,
    IReadOnlyList<Policy> Policies,
    IReadOnlyList<ChannelModel> Channels,
    IReadOnlyList<FaultKind> FaultKinds)
{
    private const string PluginHint = " Code of your own needs --plugin or --policy-command.";

    /// <summary>The user's own parts, each with the words that name it in an error.</summary>
    public IReadOnlyDictionary<object, string> UserCode { get; private init; } = new Dictionary<object, string>();

    /// <summary>The command-line options that brought them in, for commands that repeat a run.</summary>
    public IReadOnlyList<string> UserOptions { get; init; } = [];

    /// <summary>A copy with the user's application, policy or channel in it.</summary>
    /// <param name="part">The addition.</param>
    /// <param name="source">Where it came from, such as "from mine.dll".</param>
    public Catalog With(object part, string source)
    {
        var (kind, name, taken, extended) = part switch
        {
            Application a => ("application", a.Name, Applications.Select(x => x.Name), this with { Applications = [.. Applications, a] }),
            Policy p => ("policy", p.Name, Policies.Select(x => x.Name), this with { Policies = [.. Policies, p] }),
            ChannelModel c => ("channel", c.Name, Channels.Select(x => x.Name), this with { Channels = [.. Channels, c] }),
            _ => throw new ArgumentException("Only an application, a policy or a channel model can be added.", nameof(part)),
        };
        var label = $"{kind} '{name}' {source}";
        if (string.IsNullOrWhiteSpace(name) || name.Any(letter => letter is ',' or ':' || char.IsControl(letter)) || taken.Contains(name))
        {
            throw new InputException($"The {label} needs another name: one that is not empty or taken, with no comma or colon.");
        }

        return extended with { UserCode = new Dictionary<object, string>(UserCode) { [part] = label } };
    }

    public Application ApplicationOf(SettingValues values) =>
        Find(
            Applications,
            item => item.Name,
            values,
            GeneralKeys.Application,
            values.Get(GeneralKeys.Application),
            "application",
            PluginHint);

    public ChannelModel ChannelOf(SettingValues values) =>
        Find(Channels, item => item.Name, values, RadioKeys.Channel, values.Get(RadioKeys.Channel), "channel", PluginHint);

    public Policy PolicyOf(SettingValues values, string name) =>
        Find(Policies, item => item.Name, values, GeneralKeys.Policies, name, "policy", PluginHint);

    public FaultKind KindOf(Fault fault) => fault.Values.IsSet(FaultKeys.Kind)
        ? Find(FaultKinds, item => item.Name, fault.Values, FaultKeys.Kind, fault.Kind, "fault kind", "")
        : throw fault.Values.Error(fault.Values.Keys.FirstOrDefault() ?? "", "this fault has no kind. Add one, such as kind = \"loss\".");

    private static T Find<T>(
        IReadOnlyList<T> items, Func<T, string> nameOf, SettingValues values, Setting key, string name, string kind, string more)
    {
        var names = items.Select(nameOf).ToList();
        return names.IndexOf(name) is >= 0 and var index ? items[index] : throw values.Error(
            key.Key,
            $"there is no {kind} '{name}'."
            + (Spelling.Hint(name, names) is { Length: > 0 } hint ? hint : $" Choose from {string.Join(", ", names)}.{more}"));
    }
}
