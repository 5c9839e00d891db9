using System.Globalization;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Storage;
using static System.FormattableString;

namespace GpuCea.Exports;

/// <summary>
/// The headline estimand's draws as the two matrices that R's BCEA takes, with a script that reads them.
/// </summary>
internal static class BceaExport
{
    // BCEA's own grid has this many steps, and its summaries and plots are at this threshold unless given another.
    private const int MostSteps = 500;
    private const double UsualThreshold = 25_000;

    private static readonly int[] RoundSteps = [1, 2, 5, 10];

    public static void Write(Fit fit, string folder)
    {
        var thresholds = fit.Analysis.Economics.Thresholds;
        Directory.CreateDirectory(folder);
        var arms = CostEffectiveness.Of(fit).Arms;
        WriteMatrix(Path.Combine(folder, "cost.csv"), arms, arm => arm.Costs);
        WriteMatrix(Path.Combine(folder, "eff.csv"), arms, arm => arm.Qalys);
        WriteGrid(Path.Combine(folder, "k.csv"), thresholds);
        File.WriteAllText(
            Path.Combine(folder, "bcea.R"),
            Invariant(
                $"""
                # Run in this folder. A row is a draw of the {StoredNames.Of(
                    fit.Analysis.Economics.Estimand
                )} estimand, and a column an arm, control first.
                cost <- as.matrix(read.csv("cost.csv", check.names = FALSE, encoding = "UTF-8"))
                eff <- as.matrix(read.csv("eff.csv", check.names = FALSE, encoding = "UTF-8"))

                # BCEA reports only at the points of its grid k, so that holds each of the analysis's thresholds.
                thresholds <- c({string.Join(", ", thresholds.Select(threshold => Invariant($"{threshold}")))})
                k <- read.csv("k.csv", colClasses = "numeric")$k

                # BCEA's increments are the reference arm minus each of the others.
                result <- BCEA::bcea(eff, cost, ref = 2, interventions = colnames(cost), k = k)
                for (threshold in thresholds) summary(result, wtp = threshold)

                """
            )
        );
    }

    /// <summary>
    /// Round steps as far as the report's curves go, with each threshold and BCEA's usual one among them.
    /// </summary>
    private static void WriteGrid(string path, IReadOnlyList<double> thresholds)
    {
        var top = Curves.Grid(thresholds)[^1];
        var power = Math.Pow(10, Math.Floor(Math.Log10(top / MostSteps)));
        var step = power * RoundSteps.First(round => round * power * MostSteps >= top);
        var steps = Enumerable
            .Range(0, (int)Math.Round(top / step) + 1)
            .Select(count => WithoutBinaryNoise(count * step));
        double[] usual = top >= UsualThreshold ? [UsualThreshold] : [];

        using var table = new CsvTable(path, "k");
        foreach (var point in steps.Union(thresholds).Union(usual).Order())
        {
            table.Add(point).EndRow();
        }
    }

    private static double WithoutBinaryNoise(double number) =>
        double.Parse(Invariant($"{number:G12}"), CultureInfo.InvariantCulture);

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
