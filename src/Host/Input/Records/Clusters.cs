using GpuCea.Input.Tables;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Records;

/// <summary>Reads each person's cluster or centre.</summary>
internal static class Clusters
{
    private const int Fewest = 3,
        Few = 8;

    public static Factor Read(Values values, Roster roster, string name, Trial trial, List<Finding> findings)
    {
        var table = values.Table;
        var column = table.Find(name, "data.cluster");
        table.RefuseFailures(column);
        var levels = values.Levels(column, coded: false);
        var level = roster.PerPerson(
            column,
            levels.OfEntry,
            "A person cannot be in two clusters: give the one in which they were randomised."
        );
        var person = Array.FindIndex(level, own => double.IsNaN(own) || Labels.MeanMissing(levels.Names[(int)own]));
        if (person >= 0)
        {
            throw table.Error(
                roster.RowOf(person, column),
                column,
                $"person {roster.Ids[person]} has no cluster. Fill it in."
            );
        }

        var clusters = new Factor(levels.Names, Array.ConvertAll(level, own => (int)own));
        var armsAndClusters = trial.ArmOf.Zip(clusters.LevelOf).Distinct().ToList();
        var (arm, count) = armsAndClusters.CountBy(pair => pair.First).MinBy(each => each.Value);
        var shortage = $"the arm \"{trial.Arms[arm]}\" has {Spelling.Count(count, "cluster")}";
        if (count < Fewest)
        {
            var isShared = armsAndClusters.Count > levels.Names.Count;
            var instead = isShared
                ? $", and adjust for them with adjust_for = [{TomlText.Quoted(column.Name)}] under [economics] "
                    + "(and in data.factors, if they are numbered)."
                : ". economics.adjust_for suits centres that hold every arm, but not these, "
                    + "so the intervals will be too narrow: say so.";
            throw Codes.BadColumn.Error(
                table.Place(column),
                $"{shortage}, and the spread between clusters needs at least {Fewest}. Take data.cluster out{instead}"
            );
        }

        if (count < Few)
        {
            findings.Add(
                Codes
                    .FewClusters.At(
                        table.Place(column),
                        $"{shortage}. With fewer than {Few}, the intervals are only approximate."
                    )
                    .About("data.cluster")
            );
        }

        return clusters;
    }
}
