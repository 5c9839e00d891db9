using GpuCea.Input;
using GpuCea.Storage;

namespace GpuCea.Inspection;

/// <summary>Saves an inspection. Its files' names are not a run's, so the two can share a folder.</summary>
internal static class InspectionFiles
{
    public const string PageName = "inspect.html";
    public const string OddsRatiosName = "inspect-odds-ratios.csv";
    public const string CleaningName = "inspect-cleaning.csv";

    public static void Write(TrialInspection inspection, string folder)
    {
        foreach (var name in (string[])[PageName, OddsRatiosName, CleaningName])
        {
            Paths.RefuseDataFile(Path.Combine(folder, name), inspection.Analysis.Data.File);
        }

        WholeOutput.Write(folder, force: true, staging =>
        {
            Directory.CreateDirectory(staging);
            File.WriteAllText(Path.Combine(staging, PageName), InspectionReport.Html(inspection));
            WriteOddsRatios(inspection, Path.Combine(staging, OddsRatiosName));
            using var cleaning = new CsvTable(Path.Combine(staging, CleaningName), ChangedCell.Header);
            foreach (var cell in inspection.Data.Changes)
            {
                cell.Fields.Aggregate(cleaning, (row, field) => row.Add(field)).EndRow();
            }
        });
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
