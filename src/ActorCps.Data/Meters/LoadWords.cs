using System.Text.RegularExpressions;

namespace ActorCps.Data;

/// <summary>What a column of numbers, or a kind of row, says that it measures.</summary>
internal enum Measure
{
    Unknown,

    /// <summary>What the customer takes.</summary>
    Consumption,

    /// <summary>The whole of a house, beside its parts.</summary>
    Whole,

    Generation,

    /// <summary>No electrical load at all, such as a temperature, a price or gas.</summary>
    Other,
}

/// <summary>
/// The words by which meter files say what they measure. Times, meters and registers show in the content, but nothing in two
/// columns of numbers shows which is consumed and which generated. Some words also name places, as in "Gas Works", and count
/// only where the rest of the name is about measuring too.
/// </summary>
internal static partial class LoadWords
{
    private static readonly string[] Consumption =
    [
        "consum*", "consom*", "usage", "use", "used", "import*", "delivered", "offtake", "fwd", "gc", "bezug*", "verbrauch*", "afname",
        "verbruik*", "forbruk*", "forbrug*", "förbruk*", "kulutus*", "preliev*", "pobór", "odběr",
    ];

    private static readonly string[] Whole = ["grid", "mains", "aggregate", "total", "totals", "sum", "summe", "gesamt", "global", "net"];

    private static readonly string[] SureGeneration =
        ["generat*", "pv", "inject*", "returned", "feedin*", "gg", "einspeis*", "erzeug*", "teruglever*", "immissione", "vertid*"];

    private static readonly string[] Generation =
        ["gen", "export*", "solar", "production", "produced", "received", "rev", "surplus", "out"];

    private static readonly string[] SureOther =
    [
        "temperat*", "temp", "celsius", "humid*", "irradia*", "windspeed*", "precip*", "voltage*", "reactive*", "kvar*", "kva", "kvah",
        "varh", "powerfactor*", "price*", "cost", "costs", "preis*", "kosten*", "prix", "eur", "usd", "gbp", "chf", "m3", "therms", "co2*",
        "postcode*", "zipcode*", "latitude", "longitude", "capacity", "flag",
    ];

    private static readonly string[] Other =
    [
        "pressure", "volt", "volts", "current", "intensity", "amps", "frequency", "hz", "var", "pf", "pence", "gas", "quality", "status",
        "estimated", "interpolated", "duration", "zip", "lat", "lon",
    ];

    private static readonly string[] Calendar =
        ["year", "month", "week", "day", "hour", "minute", "weekday", "dayofweek", "dayofyear", "weekend", "holiday", "season", "dst"];

    private static readonly string[] Load =
        ["value", "reading", "read", "load", "energy", "power", "demand", "electricity", "electric", "active", "volume", "quantity"];

    private static readonly string[] Fillers =
    [
        "k", "m", "w", "wh", "kw", "kwh", "mw", "mwh", "in", "per", "interval", "hh", "half", "hour", "avg", "mean", "average",
        "max", "min", "meter", "natural", "real", "kilowatt", "hours", "from", "to", "of", "off", "period", "time",
    ];

    private static readonly string[] Tariffs = ["tarif*", "offpeak*", "peak", "day", "night", "tag", "nacht", "dag", "ht", "nt", "t"];

    private static readonly string[] Vocabulary =
        [.. Consumption, .. Whole, .. SureGeneration, .. Generation, .. SureOther, .. Other, .. Load, .. Fillers, .. Tariffs];

    private static readonly string[] Meters =
    [
        "meter", "customer", "household", "house", "home", "device", "site", "building", "account", "consumer", "client", "user",
        "premise", "dwelling", "id", "vid", "mprn", "mpan", "nmi", "ean", "cups", "esiid", "lclid", "dataid",
    ];

    private static readonly string[] Kinds =
        ["type", "kind", "category", "channel", "direction", "register", "flow", "measure", "measurement", "variable", "commodity", "obis"];

    /// <summary>What the words say, if the text is surely about measuring.</summary>
    public static Measure Of(string text) => Of(text, new(text), isAboutMeasuring: IsGeneric(new(text)));

    /// <summary>What the words say, where the text is known not to be a name.</summary>
    public static Measure OfMeasurement(string text) => Of(text, new(text), isAboutMeasuring: true);

    public static Measure Of(Column column, bool isAboutMeasuring = true) =>
        column.HoldsWholeNumbers && Calendar.Contains(column.Heading.Folded)
            ? Measure.Other
            : Of(column.Header, column.Heading, isAboutMeasuring);

    public static bool SpeaksOfLoad(Heading heading) => heading.Has(Load) || heading.Has(Consumption);

    /// <summary>The words that say whose a column is: "house" and "7" in "house_7_import_kwh".</summary>
    public static string[] OwnerIn(Heading heading) => Array.FindAll(heading.Words, word => !Heading.IsAmong(word, Vocabulary));

    /// <summary>True for a name that says only what is measured, such as "Usage (kWh)", and not whose it is.</summary>
    public static bool IsGeneric(Heading heading) => heading.Words.Length > 0 && OwnerIn(heading).Length == 0;

    /// <summary>True for one of the registers between which a meter switches by the time of day, such as "Import T1" or 1.8.1.</summary>
    public static bool IsTariff(Column column) =>
        Obis().Match(column.Header).Value is ['1', .., not '0']
        || (column.Heading.Has(Tariffs) && (SpeaksOfLoad(column.Heading) || MeterUnit.Of(column) is { IsEnergy: true }));

    public static bool NamesMeters(Column column) => column.Heading.Names(Meters) || (column.Heading.IsLabel && !NamesKinds(column));

    /// <summary>True for the "house" of "house 1".</summary>
    public static bool IsMeterStem(string stem) => Meters.Contains(stem);

    public static bool IsNoLoad(Column column) => Of(column) is Measure.Other or Measure.Generation;

    public static bool NamesKinds(Column column) => column.Heading.Names(Kinds);

    private static Measure Of(string text, Heading heading, bool isAboutMeasuring) => heading switch
    {
        _ when Obis().Match(text).Value is ['1', ..] || text is "A+" or "+A" => Measure.Consumption,
        _ when Obis().Match(text).Value is ['2', ..] || text is "A-" or "-A" => Measure.Generation,
        _ when text.AsSpan().ContainsAny("°%$€£") || text.EndsWith("(V)", StringComparison.Ordinal) => Measure.Other,
        _ when heading.Has(SureOther) => Measure.Other,
        _ when heading.Has(SureGeneration) => Measure.Generation,
        _ when !isAboutMeasuring => Measure.Unknown,

        // "Current power" and "Estimated kWh" are loads, and gas is none in any unit.
        _ when heading.Has("gas") || (heading.Has(Other) && !heading.Has("power", "kw*", "wh")) => Measure.Other,
        _ when heading.Has(Generation) => Measure.Generation,
        _ when heading.Has(Consumption) && !heading.Has("consumer") => Measure.Consumption,
        _ => heading.Has(Whole) ? Measure.Whole : Measure.Unknown,
    };

    /// <summary>The codes of IEC 62056: 1.8.0 is all that was taken, 1.8.1 that of the first tariff, and 2.8.0 what was fed in.</summary>
    [GeneratedRegex(@"(?<![0-9.])[12]\.8\.[0-9](?![0-9.])")]
    private static partial Regex Obis();
}
