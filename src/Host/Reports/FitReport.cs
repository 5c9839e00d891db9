using GpuCea.Estimation;
using GpuCea.Phrasing;
using GpuCea.Reports.Fits;

namespace GpuCea.Reports;

/// <summary>A fit's report.html, with its figures and its tables as files.</summary>
internal static class FitReport
{
    /// <summary>The results in whole lines, 80 columns wide. Warnings are left to the caller.</summary>
    public static string Text(Fit fit) => ResultsText.Of(fit);

    public static void Write(Fit fit, string folder)
    {
        var numbers = new FitNumbers(fit);
        var (analysis, months) = (fit.Analysis, fit.Trial.Months);
        var report = new Report(
            folder,
            "Cost-effectiveness report",
            $"{Path.GetFileName(fit.Trial.Source)}: {Units.Number(fit.Trial.ArmOf.Length)} people in {fit.Model.Arms.Count} arms ({analysis.Data.Arm}){(months.Count > 1 ? $" over {Units.Plain(months[^1] - months[0])} months" : "")} · "
                + $"{Wording.Model(analysis)} · {Wording.Assumption(analysis.Mnar)}"
        );

        // Notes on how the model was built belong with the methods.
        List<string> warnings = [.. fit.Findings.NotOn(Topic.Model).Warnings()];
        ResultsSections.AddFirstScreen(report, numbers, warnings);
        ResultsSections.AddDecision(report, numbers);
        DesignSections.Add(report, numbers);
        MissingDataSection.Add(report, numbers);
        ResearchSection.Add(report, numbers);
        CheckSections.AddModelChecks(report, numbers);
        CheckSections.AddConvergence(report, fit);
        report.Page.Section("Methods");
        report.Page.Quotation(Methods.Of(fit));
        if (fit.Model.Notes.Count > 0)
        {
            report.Page.Subsection("Notes on the model");
            report.Page.List(fit.Model.Notes.Warnings());
        }

        report.Finish(warnings);
        FitTables.Write(numbers, folder);
        ResearchTables.Write(numbers.Research, folder);
    }
}
