using System.Text.RegularExpressions;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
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
        data.WritePeople(Path.Combine(folder, "check-data.csv"));
        data.WriteColumns(Path.Combine(folder, "check-columns.csv"));
        WriteOwnResults(fit, Path.Combine(folder, "check-gpucea.csv"));
        File.WriteAllText(Path.Combine(folder, "check.R"), Script(fit, data, imputations));
    }

    // The embedded script has a line for each setting, and paragraphs for deaths and for clusters, which start by saying so.
    private static string Script(Fit fit, ScriptData data, int imputations)
    {
        using var reader = new StreamReader(typeof(RScriptExport).Assembly.GetManifestResourceStream("mice-sur.R")!);
        bool Applies(string paragraph) =>
            (fit.Trial.Died is not null || !paragraph.TrimStart().StartsWith("# Deaths:", StringComparison.Ordinal))
            && (
                fit.Trial.Clusters is not null
                || !paragraph.TrimStart().StartsWith("# Clusters:", StringComparison.Ordinal)
            );
        var paragraphs = reader.ReadToEnd().ReplaceLineEndings("\n").Split("\n\n");
        var settings = Settings(fit, data, imputations);
        paragraphs[0] = Regex.Replace(
            paragraphs[0],
            @"^(\w+) <- [^#\n]*[^#\s]",
            line =>
                settings.TryGetValue(line.Groups[1].Value, out var value) ? $"{line.Groups[1]} <- {value}" : line.Value,
            RegexOptions.Multiline
        );
        return string.Join("\n\n", paragraphs.Where(Applies));
    }

    private static Dictionary<string, string> Settings(Fit fit, ScriptData data, int imputations)
    {
        var question = fit.Analysis.Economics;
        var isAdjusted = question.Estimand is Estimand.Adjusted;
        static string Number(double number) => Invariant($"{number}");
        static string Names(IEnumerable<string> names) =>
            $"c({string.Join(", ", names.Select(name => $"\"{name}\""))})";
        return new()
        {
            ["assumption"] = $"\"{Assumption(fit)}\"",
            ["imputations"] = Number(imputations),
            ["horizon"] = Number(Periods.MonthsCounted(fit.Trial, question)),
            ["discount_costs"] = Number(question.DiscountCosts),
            ["discount_effects"] = Number(question.DiscountQalys),
            ["carry_to_death"] = question.BeforeDeath is BeforeDeath.Carry ? "TRUE" : "FALSE",
            ["adjust_for_baseline"] = isAdjusted ? "TRUE" : "FALSE",
            ["adjust_for"] = Names(isAdjusted ? data.AdjustFor : []),
            ["covariates"] = Names(data.Covariates),
            ["thresholds"] = $"c({string.Join(", ", question.Thresholds.Select(Number))})",
            ["better"] = question.LowerIsBetter ? "-1" : "1",
        };
    }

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
        var isComparable = fit.Analysis.Mnar is null && !fit.HasEarlierEstimates;
        using var table = new CsvTable(path, "arm_name", "quantity", "gpucea", "gpucea_lower", "gpucea_upper");
        foreach (var increment in CostEffectiveness.Of(fit).Increments)
        {
            void Row(string quantity, float[] draws)
            {
                Interval? interval = isComparable ? Interval.Of(draws) : null;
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
