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
        json.Objects("costByAge", CostByAge(folder), policy =>
        {
            json.WriteString("name", policy.Key);
            json.Objects("ages", policy.Value, age =>
            {
                json.Value("age", age.Key);
                json.Value("loops", age.Value.Loops);
                json.Value("cost", age.Value.Cost / age.Value.Loops);
            });
        });
    }

    private static OrderedDictionary<string, SortedDictionary<double, (double Loops, double Cost)>> CostByAge(string folder)
    {
        using var rows = new ResultRows(folder, RunFiles.CostByAge);
        int[] columns = [rows.Column("policy"), rows.Column("age"), rows.Column("loops"), rows.Column("cost")];
        OrderedDictionary<string, SortedDictionary<double, (double Loops, double Cost)>> policies = [];
        while (rows.Read())
        {
            var policy = rows.Text(columns[0]);
            if (policies.Count < PageLimits.Policies)
            {
                policies.TryAdd(policy, []);
            }

            if (policies.TryGetValue(policy, out var ages) && ages.Count < PageLimits.Points)
            {
                var age = rows.Number(columns[1]);
                var (loops, cost) = ages.GetValueOrDefault(age);
                ages[age] = (loops + rows.Number(columns[2]), cost + rows.Number(columns[3]));
            }
        }

        return policies;
    }
}
