using System.Text;

namespace ActorCps.Data.Tests;

/// <summary>Reads meter files that a test spells out.</summary>
internal static class Fleets
{
    /// <summary>@0 to @9 stand for the quarter hours of 14 May 2021.</summary>
    public static MeterFleet Parse(string text, MeterChoices? choices = null)
    {
        for (var slot = 0; slot < 10; slot++)
        {
            text = text.Replace($"@{slot}", $"2021-05-14 {slot / 4:00}:{slot % 4 * 15:00}", StringComparison.Ordinal);
        }

        return MeterFiles.Parse(new(Encoding.UTF8.GetBytes(text), "f"), choices ?? new());
    }

    public static string Refusal(string text, MeterChoices? choices = null) =>
        Assert.Throws<InputException>(() => Parse(text, choices)).Message;

    /// <summary>Such as "a: 1 2; b: 3 4".</summary>
    public static string Show(this MeterFleet fleet) =>
        string.Join("; ", fleet.Names.Zip(
            fleet.Meters, (name, readings) => $"{name}: {string.Join(' ', readings.Select(Wording.Number))}"));

    public static string Lines(IEnumerable<string> lines) => string.Join('\n', lines);
}
