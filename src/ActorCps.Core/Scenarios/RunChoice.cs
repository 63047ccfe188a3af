namespace ActorCps;

/// <summary>The application, channel and policy that a scenario names for one run, with the keys that it may therefore set.</summary>
internal sealed class RunChoice
{
    /// <param name="scenario">The scenario.</param>
    /// <param name="catalog">What it can name.</param>
    /// <param name="policy">The policy's name, with any fixed encoding after a colon.</param>
    /// <exception cref="InputException">A name or a key is unknown, or a value is out of range.</exception>
    public RunChoice(Scenario scenario, Catalog catalog, string policy)
    {
        var values = catalog.WithPreset(scenario);
        var nameAndEncoding = policy.Split(':', 2);
        Application = catalog.ApplicationOf(values);
        Channel = catalog.ChannelOf(values);

        // All runs of an experiment have the same keys, so that one resolved scenario stands for them. A key of a policy that is not
        // run may stay in a file, since --policy chooses among the file's policies.
        var named = values.Get(GeneralKeys.Policies).Append(policy).Select(name => name.Split(':')[0]).ToHashSet();
        var keysOfNamed = catalog.Policies.Where(known => named.Contains(known.Name)).SelectMany(known => known.Settings).ToArray();
        KeysOfOtherPolicies =
        [
            .. catalog.Policies.SelectMany(owner => owner.Settings.Select(key => (Key: key, Owner: owner)))
                .Where(entry => values.IsSet(entry.Key) && !keysOfNamed.Any(key => key.Key == entry.Key.Key)),
        ];
        Settings =
        [
            .. GeneralKeys.All, .. RadioSetup.Keys, .. GeographyKeys.All, .. NetworkKeys.All,
            .. Channel.Settings.Except(Application.Settings), .. Application.Settings,
            .. keysOfNamed.Concat(KeysOfOtherPolicies.Select(entry => entry.Key)).Distinct(),
        ];
        CheckKeys(values, catalog);
        Policy = catalog.PolicyOf(values, nameAndEncoding[0]);
        Encodings = nameAndEncoding is [_, var encoding]
            ? [FindEncoding(values, encoding)]
            : [.. Enumerable.Range(0, Policy.IsAdaptive ? Application.Encodings.Count : 1)];
    }

    public Application Application { get; }

    public ChannelModel Channel { get; }

    public Policy Policy { get; }

    /// <inheritdoc cref="RunContext.Encodings"/>
    public IReadOnlyList<int> Encodings { get; }

    public IReadOnlyList<Setting> Settings { get; }

    /// <summary>The keys that are set for a policy which the scenario does not run.</summary>
    public IReadOnlyList<(Setting Key, Policy Owner)> KeysOfOtherPolicies { get; }

    private void CheckKeys(SettingValues values, Catalog catalog)
    {
        foreach (var key in values.Keys.Except(Settings.Select(setting => setting.Key)))
        {
            if (catalog.Channels.FirstOrDefault(channel => channel.Settings.Any(setting => setting.Key == key)) is { } owner)
            {
                throw values.Error(
                    key, $"{key} has no effect on the channel '{Channel.Name}'. Set radio.channel = \"{owner.Name}\", or remove it.");
            }
        }

        values.Check(Settings, Application.Name, $"`actorcps init {Application.Name}` prints them all.");
    }

    private int FindEncoding(SettingValues values, string encoding)
    {
        var index = Application.Encodings.ToList().IndexOf(encoding);
        if (index < 0)
        {
            throw values.Error(
                GeneralKeys.Policies.Key,
                $"{Application.Name} has no encoding '{encoding}'. Choose from {string.Join(", ", Application.Encodings)}.");
        }

        return index;
    }
}
