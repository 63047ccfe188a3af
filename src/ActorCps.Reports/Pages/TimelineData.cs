using System.Text.Json;

namespace ActorCps.Experiments;

/// <summary>What happened to a run from outside, by round: injected faults and node events.</summary>
internal static class TimelineData
{
    private static readonly string[] EventTexts = ["policy", "seed", "round", "event", "node", "detail"];

    /// <summary>A lane for each fault of the scenario, counting what it injected into the first run that it touched.</summary>
    public static void WriteFaults(Utf8JsonWriter json, string folder, int step)
    {
        using var rows = new ResultRows(folder, RunFiles.Faults);
        if (!rows.Read())
        {
            return;
        }

        var policy = rows.Column("policy");
        var seed = rows.Column("seed");
        var round = rows.Column("round");
        var fault = rows.Column("fault");
        var firstPolicy = rows[policy].ToArray();
        var firstSeed = rows[seed].ToArray();
        json.WriteStartObject("faults");
        json.WriteString("policy", rows.Text(policy));
        json.Value("seed", rows.Number(seed));
        var lanes = new Lane?[PageLimits.FaultLanes];
        do
        {
            var place = rows.Number(fault);
            var bin = (rows.Round(round) - 1) / step;
            if (place is >= 0 and < PageLimits.FaultLanes && bin < PageLimits.Points)
            {
                lanes[(int)place] ??= new($"{(int)place}: {Describe(rows)}");
                lanes[(int)place]!.Counts[bin]++;
            }
        }
        while (rows.Read() && rows[policy].SequenceEqual(firstPolicy) && rows[seed].SequenceEqual(firstSeed));

        json.Objects("lanes", lanes.OfType<Lane>(), lane =>
        {
            json.WriteString("name", lane.Name);
            json.Values("counts", lane.Counts);
        });
        json.WriteEndObject();
    }

    /// <summary>The latest events, since they tell the state of each node.</summary>
    public static void WriteEvents(Utf8JsonWriter json, string folder)
    {
        using var rows = new ResultRows(folder, RunFiles.Events);
        var latest = new Queue<string[]>();
        while (rows.Read())
        {
            latest.Enqueue(Array.ConvertAll(EventTexts, name => rows.Text(rows.Column(name))));
            if (latest.Count > PageLimits.Events)
            {
                latest.Dequeue();
            }
        }

        json.Objects("events", latest, texts =>
        {
            for (var i = 0; i < texts.Length; i++)
            {
                json.WriteString(EventTexts[i], texts[i]);
            }
        });
    }

    /// <summary>Such as "upload loss" or "crash".</summary>
    private static string Describe(ResultRows rows) => $"{rows.Text(rows.Column("message"))} {rows.Text(rows.Column("kind"))}".Trim();

    private sealed class Lane(string name)
    {
        public string Name => name;

        public double[] Counts { get; } = new double[PageLimits.Points];
    }
}
