using GpuCea.Storage;

namespace GpuCea.Reports.Fits;

/// <summary>The checks of the model as CSV files. Scripts depend on their names and columns.</summary>
internal static class CheckFiles
{
    public static void Write(FitNumbers numbers, string folder)
    {
        WriteModelFit(numbers, Path.Combine(folder, "model_fit.csv"));
        WritePredictiveChecks(numbers, Path.Combine(folder, "predictive_checks.csv"));
    }

    private static void WriteModelFit(FitNumbers numbers, string path)
    {
        using var table = new CsvTable(
            path,
            "group",
            "basis",
            "people",
            "deviance",
            "p_dic",
            "dic",
            "mcse_dic",
            "waic",
            "se_waic",
            "p_waic",
            "looic",
            "se_looic",
            "p_loo",
            "largest_k",
            "k_above_0.7"
        );
        foreach (var fit in numbers.ModelFit)
        {
            var deviance = fit.Deviance;
            table
                .Add(deviance.Group)
                .Add(deviance.Basis)
                .Add(fit.People.Count)
                .AddEstimate(deviance.Mean)
                .AddEstimate(deviance.Penalty)
                .AddEstimate(deviance.Dic)
                .AddEstimate(deviance.Error);
            foreach (var criterion in new[] { fit.Waic, fit.Loo })
            {
                table.AddEstimate(criterion.Value).AddEstimate(criterion.StandardError).AddEstimate(criterion.Penalty);
            }

            table.AddEstimate(fit.LargestKHat).Add(fit.Unreliable).EndRow();
        }
    }

    private static void WritePredictiveChecks(FitNumbers numbers, string path)
    {
        using var table = new CsvTable(
            path,
            ["arm", "outcome", "month", "cells", "gap", "statistic", "observed", .. IntervalColumns.Names, "missed"]
        );
        foreach (var check in numbers.NodeChecks)
        {
            foreach (var comparison in check.Comparisons)
            {
                table
                    .Add(check.Arm)
                    .Add(check.Node.Outcome.Name)
                    .Add(check.Node.Month)
                    .Add(check.Cells)
                    .AddEstimate(check.Gap)
                    .Add(comparison.Statistic)
                    .AddEstimate(comparison.Observed)
                    .Add(comparison.Replicated)
                    .Add(comparison.Misses)
                    .EndRow();
            }
        }
    }
}
