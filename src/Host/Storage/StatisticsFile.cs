using System.Text.Json;
using GpuCea.Diagnostics;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Input;

namespace GpuCea.Storage;

/// <summary>The posterior mean of the sum of an arm's imputed values of one outcome at one month.</summary>
internal sealed record ImputedTotal(string Arm, string Outcome, double? Month, double Total);

/// <summary>
/// statistics.json. summary.csv and parameters.csv are the user's to edit, so the statistics are
/// read back from this copy.
/// </summary>
internal sealed class StatisticsFile(JsonElement json)
{
    public const string Name = "statistics.json";

    /// <summary>By the name of its column in draws.parquet.</summary>
    public Dictionary<string, DrawSummary> Summaries { get; } =
        json.GetProperty("summaries")
            .EnumerateObject()
            .ToDictionary(entry => entry.Name, entry => SummaryTables.FromValues(entry.Value.Numbers()));

    public EstimandName[] Estimands { get; } = json.Items("estimands", StoredNames.ReadEstimand);

    /// <summary>Those of the posterior.</summary>
    public Finding[] Findings { get; } = json.Findings();

    /// <summary>Its layout depends on the format.</summary>
    public JsonElement ImputedTotals { get; } = json.GetProperty("imputed_totals");

    public static StatisticsFile Read(string path) => new(StoredJson.Read(path));

    public static ImputedTotal ReadTotal(JsonElement total) =>
        new(total.Text("arm"), total.Text("outcome"), total.Optional("month"), total.Real("total"));

    public static void Write(Fit fit, string path) => StoredJson.Write(path, json =>
        {
            json.WritePropertyName("analysis");
            AnalysisJson.Write(json, fit.Analysis);
            json.WriteObjects("estimands", fit.Estimates.Estimands, estimand => StoredNames.Write(json, estimand.Name));
            json.WriteStartObject("summaries");
            foreach (var parameter in fit.Posterior.Parameters)
            {
                json.WriteNumbers(StoredNames.Of(parameter.Name), SummaryTables.Values(parameter.Summary));
            }

            foreach (var estimand in fit.Estimates.Estimands)
            {
                json.WriteNumbers(StoredNames.Of(estimand.Name), SummaryTables.Values(estimand.Summary));
            }

            json.WriteEndObject();
            json.WriteObjects("imputed_totals", TotalsOf(fit), total =>
            {
                json.WriteString("arm", total.Arm);
                json.WriteString("outcome", total.Outcome);
                json.WriteOptional("month", total.Month);
                json.WriteReal("total", total.Total);
            });
            json.WriteFindings(StoredFindings.Key, fit.Posterior.Findings);
        });

    /// <summary>Whether the run was made with this analysis. A run of format 1 cannot tell, and is believed.</summary>
    public bool IsOf(JsonElement analysis) =>
        !json.TryGetProperty("analysis", out var fitted) || JsonElement.DeepEquals(fitted, analysis);

    private static IEnumerable<ImputedTotal> TotalsOf(Fit fit) =>
        fit.Model.Arms.SelectMany(
            (arm, a) =>
                arm.Nodes.Select(
                    (node, n) =>
                        new ImputedTotal(arm.Name, node.Outcome.Name, node.Month, fit.Estimates.ImputedTotals[a][n])
                )
        );
}
