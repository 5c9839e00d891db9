using GpuCea.Models.Analyses;
using static System.FormattableString;
using static GpuCea.Exports.Scripts.RCode;

namespace GpuCea.Exports.Scripts;

/// <summary>Writes one trial's R files, with nothing in them that the trial does not need.</summary>
internal sealed class RScript(ScriptData data, int imputations, string assumption, bool isComparable)
{
    private readonly EconomicsSpec question = data.Question;
    private readonly ScriptSums sums = new(data);
    private readonly ScriptSchedules schedules = new(data);
    private readonly ScriptImputation imputation = new(data);

    public void Write(string folder)
    {
        var code = Code();
        var template = new RTemplate(Facts(), code);
        code["area"] = template.Fill("area.R").TrimEnd();
        string[] files = data.HasDeaths ? ["check.R", "functions.R", "deaths.R"] : ["check.R", "functions.R"];
        foreach (var file in files)
        {
            File.WriteAllText(Path.Combine(folder, file), template.Fill(file));
        }
    }

    private Dictionary<string, bool> Facts() =>
        new()
        {
            ["comparable"] = isComparable,
            ["repeated"] = data.Items.Any(item => !item.Outcome.Once),
            ["clusters"] = data.Trial.Clusters is not null,
            ["only"] = question.Only is not null,
            ["lower_is_better"] = question.LowerIsBetter,
            ["gaps"] = imputation.HasGaps,
            ["constants"] = imputation.HasConstants,
            ["many_columns"] = imputation.HasManyColumns,
            ["unlike_sizes"] = imputation.HasUnlikeSizes,
            ["design"] = imputation.Design.Any(),
            ["discounted"] = sums.IsDiscounted,
            ["horizon"] = sums.HasHorizon,
            ["curve"] = sums.IsCurve,
            ["area_here"] = sums.CutsCurve && !data.HasDeaths,
            ["deaths"] = data.HasDeaths,
            ["forms"] = data.HasForms,
            ["carry"] = question.BeforeDeath is BeforeDeath.Carry,
            ["scores"] = schedules.HasScores,
            ["periods"] = schedules.HasPeriods,
            ["cost_periods"] = schedules.HasCosts,
        };

    private Dictionary<string, string> Code() =>
        new()
        {
            ["assumption"] = assumption,
            ["imputations"] = Number(imputations),
            ["schedules"] = string.Join('\n', schedules.Statements()),
            ["all_items"] = schedules.All,
            ["not_imputed"] = Listed(data.Labels),
            ["last_month"] = Number(data.Items.SelectMany(item => item.Columns).Max(column => column.Month)),
            ["prices"] = Listed(data.Costs.Select(item => $"{item.Name} = {Number(item.Outcome.Price)}")),
            ["effect_item"] = data.Effect.Name,
            ["design"] = imputation.Design.Any() ? $", design = {Vector(imputation.Design.Select(Quoted))}" : "",
            ["limits"] = sums.Parameters,
            ["rules"] = string.Join('\n', sums.Rules()),
            ["sums"] = string.Join('\n', sums.Statements()),
            ["effect"] = sums.EffectName,
            ["effect_words"] = question.Effect is null ? "QALYs" : "the effect",
            ["cost_equation"] = Equation("cost", sums.BaselineCost),
            ["effect_equation"] = Equation(sums.EffectName, sums.BaselineEffect),
            ["net_benefits"] = NetBenefits(),
            ["arms"] =
                data.Trial.Arms.Count == 2
                    ? "arm = 1"
                    : $"arm = rep(1:{Number(data.Trial.Arms.Count - 1)}, each = length(quantities))",
            ["sign"] = question.LowerIsBetter ? "-" : "",
            ["totals"] = Listed(
                new[] { "cost", sums.EffectName, sums.BaselineCost, sums.BaselineEffect }
                    .OfType<string>()
                    .Select(Quoted)
            ),
        };

    private string Equation(string total, string? baseline) =>
        $"{total} ~ {Sum(data.AdjustFor.Prepend("arm").Append(baseline).OfType<string>())}";

    // They follow the increments, on a line of their own, in the order of check-gpucea.csv.
    private string NetBenefits()
    {
        string NetBenefit(double threshold) =>
            Invariant(
                $"net_benefit_{threshold:0.##} = c(-1, {Number(question.LowerIsBetter ? -threshold : threshold)})"
            );
        return question.Thresholds.Count == 0
            ? ""
            : $",\n{new string(' ', "quantities <- list(".Length)}{Listed(question.Thresholds.Select(NetBenefit))}";
    }
}
