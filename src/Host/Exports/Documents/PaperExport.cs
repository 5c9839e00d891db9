using GpuCea.Documents;
using GpuCea.Documents.Office;
using GpuCea.Reports;
using GpuCea.Reports.Fits;
using GpuCea.Sweeps;

namespace GpuCea.Exports.Documents;

/// <summary>What a trial's paper reports, for Word and for Excel.</summary>
internal static class PaperExport
{
    public static void WriteWord(Headline headline, Sweep? sweep, string path) =>
        WordRenderer.Write(Paper(headline, sweep, new Section("Figures", DecisionFigures.Charts(headline.Fit))), path);

    public static void WriteExcel(Headline headline, Sweep? sweep, string path) =>
        ExcelRenderer.Write(Paper(headline, sweep, DrawsTable.Of(headline.Fit)), path);

    private static Document Paper(Headline headline, Sweep? sweep, Block ending)
    {
        var (fit, standIn) = headline;
        var results = new ResultTables(fit);
        List<Block> tables =
        [
            .. new TrialTables(fit).All(),
            standIn is null
                ? results.ByArm("Base case", "The base case")
                : results.ByArm("Scenario", $"The scenario \"{standIn}\""),
            SensitivityTable.Of(fit, standIn ?? "Base case", sweep),
        ];
        return new(
            "Cost-effectiveness analysis",
            [
                new Warnings(Caveats.Doubts([.. headline.Findings, .. fit.Findings])),
                results.Conclusion(),
                Methods.Section(fit),
                new Section("Tables", tables),
                ending,
            ]
        );
    }
}
