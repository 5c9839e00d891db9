using GpuCea.Estimation;

namespace GpuCea.Storage;

/// <summary>subgroups.csv, and the differences between its levels.</summary>
internal static class SubgroupTables
{
    public const string Levels = "subgroups.csv";

    public static IReadOnlyList<string> Columns { get; } = ["factor", "level", .. SummaryTables.EstimandColumns];

    /// <summary>Writes nothing where there are no subgroups.</summary>
    public static void Write(IReadOnlyList<Subgroup> subgroups, string folder)
    {
        if (subgroups.Count == 0)
        {
            return;
        }

        using var levels = new CsvTable(Path.Combine(folder, Levels), Columns);
        foreach (var subgroup in subgroups)
        {
            subgroup
                .Estimands.ToList()
                .ForEach(estimand =>
                    levels.Add(subgroup.Factor).Add(subgroup.Level).Add(estimand.Name, estimand.Summary).EndRow()
                );
        }

        using var differences = new CsvTable(
            Path.Combine(folder, "subgroup_differences.csv"),
            ["factor", "level", "against", .. SummaryTables.EstimandColumns]
        );
        foreach (var (level, against) in Subgroup.Pairs(subgroups))
        {
            foreach (var estimand in level.Minus(against).Estimands.Where(estimand => estimand.Name.IsIncrement))
            {
                differences
                    .Add(level.Factor)
                    .Add(level.Level)
                    .Add(against.Level)
                    .Add(estimand.Name, estimand.Summary)
                    .EndRow();
            }
        }
    }
}
