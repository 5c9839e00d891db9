using GpuCea.Economics;
using GpuCea.Storage;
using static System.FormattableString;

namespace GpuCea.Exports;

/// <summary>The headline estimand's draws as the two matrices that R's BCEA takes, with a script that reads them.</summary>
internal static class BceaExport
{
    public static void Write(Fit fit, string folder)
    {
        Directory.CreateDirectory(folder);
        var arms = CostEffectiveness.Of(fit).Arms;
        WriteMatrix(Path.Combine(folder, "cost.csv"), arms, arm => arm.Costs);
        WriteMatrix(Path.Combine(folder, "eff.csv"), arms, arm => arm.Qalys);
        File.WriteAllText(Path.Combine(folder, "bcea.R"), Invariant($"""
            # Run in this folder. A row is a draw of the {StoredNames.Of(fit.Analysis.Economics.Estimand)} estimand, and a column an arm, control first.
            cost <- as.matrix(read.csv("cost.csv", check.names = FALSE, encoding = "UTF-8"))
            eff <- as.matrix(read.csv("eff.csv", check.names = FALSE, encoding = "UTF-8"))

            # BCEA's increments are the reference arm minus each of the others.
            result <- BCEA::bcea(eff, cost, ref = 2, interventions = colnames(cost), Kmax = {Curves.Grid(fit.Analysis.Economics.Thresholds)[^1]})
            summary(result)

            """));
    }

    private static void WriteMatrix(string path, IReadOnlyList<ArmDraws> arms, Func<ArmDraws, float[]> draws)
    {
        using var table = new CsvTable(path, arms.Select(arm => arm.Name));
        float[][] columns = [.. arms.Select(draws)];
        for (var d = 0; d < columns[0].Length; d++)
        {
            foreach (var column in columns)
            {
                table.Add(column[d]);
            }

            table.EndRow();
        }
    }
}
