using GpuCea.Input;
using GpuCea.Storage;

namespace GpuCea.Inspection;

/// <summary>Saves an inspection. It can share a folder with a run.</summary>
internal static class InspectionFiles
{
    public const string PageName = "inspect.html";
    public const string OddsRatiosName = "inspect-odds-ratios.csv";
    public const string CleaningName = "inspect-cleaning.csv";

    /// <summary>All that an inspection leaves when it stops at an error.</summary>
    public static void WriteErrors(IEnumerable<Finding> errors, string folder)
    {
        var name = FindingsName(folder);
        WholeOutput.Write(Path.Combine(folder, name), force: true, staged =>
            FindingsTable.Write(errors, Path.GetDirectoryName(staged)!, name)
        );
    }

    public static void Write(TrialInspection inspection, string folder)
    {
        var findings = FindingsName(folder);
        foreach (var name in (string[])[PageName, OddsRatiosName, CleaningName, findings])
        {
            NamedFiles.RefuseAsOutput(inspection.Analysis, Path.Combine(folder, name));
        }

        WholeOutput.Write(folder, force: true, staging =>
        {
            Directory.CreateDirectory(staging);
            FindingsTable.Write(inspection.Findings, staging, findings);
            File.WriteAllText(Path.Combine(staging, PageName), InspectionReport.Html(inspection));
            WriteOddsRatios(inspection, Path.Combine(staging, OddsRatiosName));
            FitWriter.WriteCleaning(inspection.Data, Path.Combine(staging, CleaningName));
        });
    }

    // A run's table, or a file of the user's own, is left as it is.
    private static string FindingsName(string folder)
    {
        var usual = Path.Combine(folder, FindingsTable.Name);
        var isTaken = RunRecord.IsIn(folder) || (Path.Exists(usual) && !FindingsTable.IsOne(usual));
        return isTaken ? $"inspect-{FindingsTable.Name}" : FindingsTable.Name;
    }

    private static void WriteOddsRatios(TrialInspection inspection, string path)
    {
        using var table = new CsvTable(
            path,
            "outcome",
            "month",
            "missing",
            "term",
            "in_analysis",
            "odds_ratio",
            "lower",
            "upper",
            "p",
            "separation"
        );
        foreach (var model in inspection.Models)
        {
            foreach (var association in model.Associations)
            {
                foreach (var ratio in association.Ratios)
                {
                    table
                        .Add(model.Outcome.Name)
                        .Add(model.Month)
                        .Add(model.Missing)
                        .Add(ratio.Term)
                        .Add(association.Predictor.InAnalysis)
                        .AddEstimate(ratio.Ratio)
                        .AddEstimate(ratio.Lower)
                        .AddEstimate(ratio.Upper)
                        .AddEstimate(association.P)
                        .Add(ratio.Slope.Separated)
                        .EndRow();
                }
            }
        }
    }
}
