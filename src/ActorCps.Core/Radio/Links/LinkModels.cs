namespace ActorCps;

/// <summary>The link models. The first is the default.</summary>
internal static class LinkModels
{
    public static readonly LinkModel[] All =
    [
        new ShannonLink(),
        new CqiLink(),
        new McsLink(),
    ];

    public static readonly Setting<string> Key = Setting.Choice(
        "radio.rate",
        "What an RB carries: Shannon's capacity, the efficiency of the 4-bit CQI table, or that of an MCS, whose blocks can fail.",
        Array.ConvertAll(All, link => link.Name));

    public static IEnumerable<Setting> Settings => All.SelectMany(link => link.Settings).Prepend(Key);

    public static LinkModel Of(RunContext context)
    {
        foreach (var link in All)
        {
            context.WarnOfIdle(link.Name != context.Get(Key), $"unless radio.rate is \"{link.Name}\"", [.. link.Settings]);
        }

        return Array.Find(All, link => link.Name == context.Get(Key))!.Start(context);
    }
}
