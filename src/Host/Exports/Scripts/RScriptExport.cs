using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Storage;
using static System.FormattableString;

namespace GpuCea.Exports.Scripts;

/// <summary>A folder with the cleaned data, and an R script that analyses them by mice and SUR without GpuCea.</summary>
internal static class RScriptExport
{
    /// <exception cref="InputException">The script could not impute these data.</exception>
    public static void Write(Fit fit, string folder, int imputations)
    {
        if (imputations < 2)
        {
            throw Codes.CannotExport.Error("--imputations must be at least 2, for Rubin's rules.");
        }

        var data = new ScriptData(fit.Trial, fit.Analysis);
        data.RefuseWhatCannotBeMatched();
        Directory.CreateDirectory(folder);
        data.Write(Path.Combine(folder, "check-data.csv"));
        WriteOwnResults(fit, Path.Combine(folder, "check-gpucea.csv"));
        new RScript(data, imputations, Assumption(fit), IsComparable(fit)).Write(folder);
    }

    private static bool IsComparable(Fit fit) => fit.Analysis.Mnar is null && !fit.HasEarlierEstimates;

    private static string Assumption(Fit fit) =>
        fit.Analysis.Mnar is not null
            ? "This is the MISSING-AT-RANDOM analysis. The GpuCea run assumes otherwise, so its results are not shown."
        : fit.HasEarlierEstimates
            ? "Missing at random. The GpuCea run was saved under earlier rules, so its results are not shown."
        : "Missing at random.";

    // The script fills in these rows, in this order.
    private static void WriteOwnResults(Fit fit, string path)
    {
        var question = fit.Analysis.Economics;
        using var table = new CsvTable(path, "arm_name", "quantity", "gpucea", "gpucea_lower", "gpucea_upper");
        foreach (var increment in CostEffectiveness.Of(fit).Increments)
        {
            void Row(string quantity, float[] draws)
            {
                Interval? interval = IsComparable(fit) ? Interval.Of(draws) : null;
                table.Add(increment.Arm.Name).Add(quantity);
                table.AddEstimate(interval?.Mean).AddEstimate(interval?.Lower).AddEstimate(interval?.Upper).EndRow();
            }

            Row(StoredNames.Of(Quantity.IncCost), increment.Costs());
            Row(
                StoredNames.Of(question.Effect is null ? Quantity.IncQaly : Quantity.IncEffect),
                Array.ConvertAll(increment.Qalys(), gain => question.LowerIsBetter ? -gain : gain)
            );
            foreach (var threshold in question.Thresholds)
            {
                Row(Invariant($"net_benefit_{threshold}"), increment.NetBenefits(threshold));
            }
        }
    }
}
