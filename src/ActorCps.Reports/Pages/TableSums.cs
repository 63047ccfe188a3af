namespace ActorCps.Experiments;

/// <summary>The sums of some columns of a result table, and how many rows went into them.</summary>
internal sealed record TableSums(double[] Values, int Rows)
{
    /// <summary>For each policy and each value of the key, the sums of some columns over the seeds.</summary>
    public static OrderedDictionary<string, SortedDictionary<double, TableSums>> Of(
        string folder, string table, string key, string[] names)
    {
        using var rows = new ResultRows(folder, table);
        var policyColumn = rows.Column("policy");
        var keyColumn = rows.Column(key);
        var columns = Array.ConvertAll(names, rows.Column);
        OrderedDictionary<string, SortedDictionary<double, TableSums>> policies = [];
        while (rows.Read())
        {
            if (policies.Count < PageLimits.Policies)
            {
                policies.TryAdd(rows.Text(policyColumn), []);
            }

            if (policies.TryGetValue(rows.Text(policyColumn), out var byKey))
            {
                var at = rows.Number(keyColumn);
                var before = byKey.GetValueOrDefault(at) ?? new(new double[names.Length], Rows: 0);
                byKey[at] = new([.. before.Values.Zip(columns, (sum, column) => sum + rows.Number(column))], before.Rows + 1);
            }
        }

        return policies;
    }
}
