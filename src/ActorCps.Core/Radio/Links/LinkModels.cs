namespace ActorCps;

/// <summary>The link models. The first is the default.</summary>
internal static class LinkModels
{
    public static readonly LinkModel[] All =
    [
        new ShannonLink(),
        new CqiLink(),
    ];

    public static readonly Setting<string> Key = Setting.Choice(
        "radio.rate",
        "What an RB carries: Shannon's capacity, or the efficiency of the 4-bit CQI table.",
        Array.ConvertAll(All, link => link.Name));

    public static LinkModel Of(RunContext context) => Array.Find(All, link => link.Name == context.Get(Key))!;
}
