using System.Text.Json;

namespace ActorCps.Experiments;

/// <summary>Closed loops on the first seed: a few of them round by round, and the mean cost of all at each age.</summary>
internal static class LoopData
{
    public static void Write(Utf8JsonWriter json, string folder, string level)
    {
        json.WriteString("loopLevel", level);
        using var loops = new ResultRows(folder, RunFiles.Loops);
        GrantData.Copy(json, "loops", loops, PageLimits.LoopRows, ["round", "device", "level", "commanded"], "outcome");
        json.Objects("costByAge", TableSums.Of(folder, RunFiles.CostByAge, "age", ["loops", "cost"]), policy =>
        {
            json.WriteString("name", policy.Key);
            json.Objects("ages", policy.Value.Take(PageLimits.Points), age =>
            {
                var (count, cost) = (age.Value.Values[0], age.Value.Values[1]);
                json.Value("age", age.Key);
                json.Value("loops", count);
                json.Value("cost", cost / count);
            });
        });
    }
}
