using GpuCea.Diagnostics;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Graph;
using GpuCea.Sampling;

namespace GpuCea.Storage;

/// <summary>summary.csv and parameters.csv, and the columns that other tables share with them.</summary>
internal static class SummaryTables
{
    public const string Estimands = "summary.csv";
    public const string Parameters = "parameters.csv";

    public static IReadOnlyList<string> Statistics { get; } =
    ["mean", "sd", "q2.5", "q50", "q97.5", "rhat", "ess_bulk", "ess_tail", "mcse2.5", "mcse50", "mcse97.5"];

    public static IReadOnlyList<string> EstimandColumns { get; } = ["estimand", "arm", "quantity", .. Statistics];

    /// <summary>In the order of <see cref="Statistics"/>.</summary>
    public static double[] Values(DrawSummary s) =>
        [
            s.Mean,
            s.Sd,
            s.Lower,
            s.Median,
            s.Upper,
            s.Rhat,
            s.EssBulk,
            s.EssTail,
            s.LowerError,
            s.MedianError,
            s.UpperError,
        ];

    public static DrawSummary FromValues(double[] v) =>
        new(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8], v[9], v[10]);

    /// <summary>The answer to the fit's question: summary.csv, and any subgroups.</summary>
    public static void WriteEstimands(Fit fit, string folder)
    {
        SubgroupTables.Write(Subgroup.Of(fit), folder);
        using var estimands = new CsvTable(Path.Combine(folder, Estimands), EstimandColumns);
        foreach (var estimand in fit.Estimates.Estimands)
        {
            estimands.Add(estimand.Name, estimand.Summary).EndRow();
        }
    }

    public static void Write(Fit fit, string folder)
    {
        WriteEstimands(fit, folder);
        WriteParameters(fit.Posterior.Parameters, folder);
    }

    public static void WriteParameters(IEnumerable<Variable<ParameterName>> all, string folder)
    {
        using var parameters = new CsvTable(
            Path.Combine(folder, Parameters),
            ["arm", "outcome", "month", "term", .. Statistics]
        );
        foreach (var (name, _, summary) in all)
        {
            parameters.Add(name.Arm).Add(name.Outcome).Add(name.Month).Add(name.Term).Add(summary).EndRow();
        }
    }

    /// <summary>The cells under <see cref="EstimandColumns"/>.</summary>
    public static CsvTable Add(this CsvTable table, EstimandName name, DrawSummary? summary) =>
        table.Add(StoredNames.Of(name.Estimand)).Add(name.Arm).Add(StoredNames.Of(name.Quantity)).Add(summary);

    private static CsvTable Add(this CsvTable table, DrawSummary? summary)
    {
        var values = summary is null ? null : Values(summary);
        for (var i = 0; i < Statistics.Count; i++)
        {
            table.AddEstimate(values?[i] ?? double.NaN);
        }

        return table;
    }
}
