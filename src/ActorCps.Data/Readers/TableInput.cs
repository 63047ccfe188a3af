namespace ActorCps.Data;

/// <summary>What the readers of tables share.</summary>
internal static class TableInput
{
    /// <summary>The columns to pass over. One that the application's table lacks may be in the channel's log.</summary>
    public static IgnoredColumns Ignored(RunContext context) =>
        new(context.Get(TableKeys.Ignore) ?? [], MayBeElsewhere: context.Get(TraceLogs.Source) is not null);

    /// <summary>Refuses the first of these keys that is set, in a run that has no table for it.</summary>
    public static void RefuseUnused(RunContext context, string table, params Setting[] keys)
    {
        var unused = keys.Where(key => key != TableKeys.Ignore || context.Get(TraceLogs.Source) is null);
        if (unused.FirstOrDefault(context.IsGiven) is { } key)
        {
            throw context.Error(key, $"{key.Key} needs {table} of your own. Set data.path to one, or remove the key.");
        }
    }
}
