using GpuCea.Documents;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using GpuCea.Reports.Fits;
using GpuCea.Reports.Sweeps;
using GpuCea.Sweeps;

namespace GpuCea.Reports;

/// <summary>A paper's one table of a fit, its alternatives and every scenario, each at its first threshold.</summary>
internal static class SensitivityTable
{
    /// <param name="fit">The analysis of the first row.</param>
    /// <param name="name">What to call it.</param>
    /// <param name="sweep">Any scenarios.</param>
    public static Table Of(Fit fit, string name, Sweep? sweep)
    {
        var question = fit.Analysis.Economics;
        var alternatives = new Alternatives(fit, CompleteCases.Of(fit.Trial, fit.Model, question));
        var scenarios = sweep is null ? null : new ScenarioList(sweep);
        List<NamedAnalysis> analyses =
        [
            new(name, AnalysisResults.Of(fit)),
            alternatives.Everyone(question.Estimand is Estimand.Adjusted ? Estimand.Unadjusted : Estimand.Adjusted),
            .. alternatives.OfCompleteCases(),
            .. scenarios is null ? [] : NamedFirst(scenarios),
        ];
        var headings = new Headings(new Units(question));
        return new(
            "Sensitivity analyses: each arm minus control (95% credible intervals), "
                + $"and its probability of being cost-effective.{scenarios?.AboutLabels}",
            2,
            [
                "Analysis",
                "Arm",
                headings.Cost,
                headings.Benefit,
                headings.Icer,
                headings.InMoney("Threshold"),
                Headings.InPercent("Chance"),
            ],
            [.. analyses.SelectMany(Rows)]
        )
        {
            Name = "Sensitivity",
            Note = Wording.Sentences(
                alternatives.Note,
                scenarios?.AboutOnly ?? ResultWording.Among(fit.Trial, question)
            ),
        };
    }

    private static IEnumerable<NamedAnalysis> NamedFirst(ScenarioList scenarios)
    {
        List<ScenarioResult> grid = [.. scenarios.Sweep.Grid];
        return scenarios
            .Sweep.Scenarios.Skip(grid.Count)
            .Concat(grid)
            .Select(result => new NamedAnalysis(scenarios.Entry(result, withMoved: true), AnalysisResults.Of(result)));
    }

    private static IEnumerable<Row> Rows(NamedAnalysis analysis)
    {
        if (analysis.Results is not { } results)
        {
            return [new(analysis.Label)];
        }

        var at = results.Decisions[0].Threshold;
        var threshold = Entries.Money(at, results.Units);
        return results.Contrasts.Select(each => new Row(
            analysis.Label,
            each.ArmName,
            each.Cost,
            each.Benefit,
            each.Icer,
            threshold,
            each.Chance(at)!
        ));
    }
}
