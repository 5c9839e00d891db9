using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Estimation.Conventional;
using GpuCea.Storage;

namespace GpuCea.Reports.Fits;

/// <summary>The conventional analyses as crosscheck.csv. One that could not be made keeps its rows, with no numbers.</summary>
internal static class CrossCheckFile
{
    public static void Write(CrossCheck check, Fit fit, string folder)
    {
        using var table = new CsvTable(
            Path.Combine(folder, "crosscheck.csv"),
            "method",
            "arm",
            "quantity",
            "estimate",
            "lower",
            "upper"
        );
        void Row(ConventionalMethod method, int arm, Quantity quantity)
        {
            var isCost = quantity is Quantity.IncCost;
            var found = check.Estimates.FirstOrDefault(each =>
                each.Method == method && each.Arm == arm && each.IsCost == isCost
            );
            table.Add(Name(method)).Add(fit.Trial.Arms[arm]).Add(StoredNames.Of(quantity));
            table.AddEstimate(found?.Estimate).AddEstimate(found?.Lower).AddEstimate(found?.Upper).EndRow();
        }

        var benefit = fit.Analysis.Economics.Effect is null ? Quantity.IncQaly : Quantity.IncEffect;
        foreach (var method in Enum.GetValues<ConventionalMethod>())
        {
            for (var arm = 1; arm < fit.Trial.Arms.Count; arm++)
            {
                Row(method, arm, Quantity.IncCost);
                if (method is not ConventionalMethod.GammaGlm)
                {
                    Row(method, arm, benefit);
                }
            }
        }
    }

    private static string Name(ConventionalMethod method) =>
        method switch
        {
            ConventionalMethod.Sur => "sur",
            ConventionalMethod.GammaGlm => "gamma-glm",
            ConventionalMethod.CompleteBootstrap => "complete-bootstrap",
        };
}
