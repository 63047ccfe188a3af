using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>Reads absences.csv back, for a replay.</summary>
internal static class AbsenceFile
{
    /// <summary>The absences of each run; none if there is no such file.</summary>
    public static ILookup<(string Policy, int Seed), Absence> Read(string path)
    {
        var rows = new List<(string Policy, int Seed, Absence Absence)>();
        if (File.Exists(path))
        {
            var table = Table.Parse(FileBytes.Read(path), path, "policy", "seed", "first_device");
            foreach (var row in table)
            {
                int Whole(string column) => (int)row.Integer(table.Require(column), 0, int.MaxValue);

                var policy = row.OwnText(table.Require("policy"));
                var absence = new Absence(Whole("first_device"), Whole("last_device"), Whole("first_round"), Whole("last_round"));
                rows.Add((policy, Whole("seed"), absence));
            }
        }

        return rows.ToLookup(row => (row.Policy, row.Seed), row => row.Absence);
    }
}
