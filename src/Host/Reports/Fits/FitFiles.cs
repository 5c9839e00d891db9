using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Phrasing;
using GpuCea.Storage;

namespace GpuCea.Reports.Fits;

/// <summary>A fit's results as CSV files. Scripts depend on their names and columns.</summary>
internal static class FitFiles
{
    private static readonly Interval Unknown = new(double.NaN, double.NaN, double.NaN, double.NaN);

    public static void Write(FitNumbers numbers, string folder)
    {
        WriteIcers(numbers, Path.Combine(folder, "icer.csv"));
        WriteCurves(numbers, folder);
        WriteFrontier(numbers, Path.Combine(folder, "frontier.csv"));
        WriteItemCosts(numbers, Path.Combine(folder, "item_costs.csv"));
        WriteCompleteCases(numbers, Path.Combine(folder, "complete_cases.csv"));
        if (numbers.Moved.Count > 0)
        {
            using var table = new CsvTable(Path.Combine(folder, "moved.csv"), "arm", "people", "cells");
            foreach (var each in numbers.Moved)
            {
                table.Add(each.Arm).Add(each.People).Add(each.Cells).EndRow();
            }
        }

        if (numbers.Evaluation.Intraclass.Count > 0)
        {
            using var table = new CsvTable(Path.Combine(folder, "icc.csv"), "quantity", "icc");
            foreach (var each in numbers.Evaluation.Intraclass)
            {
                table.Add(StoredNames.Of(each.Quantity)).AddEstimate(each.Correlation).EndRow();
            }
        }
    }

    private static string Benefit(FitNumbers numbers) =>
        StoredNames.Of(numbers.Fit.Analysis.Economics.Effect is null ? Quantity.Qaly : Quantity.Effect);

    private static CsvTable AddIcer(this CsvTable table, double? icer) =>
        icer is { } ratio ? table.AddEstimate(ratio) : table.Add("");

    private static void WriteIcers(FitNumbers numbers, string path)
    {
        using var table = new CsvTable(
            path,
            "estimand",
            "headline",
            "arm",
            "comparator",
            "inc_cost",
            "inc_" + Benefit(numbers),
            "icer",
            "verdict"
        );
        var (estimates, question) = (numbers.Fit.Estimates, numbers.Fit.Analysis.Economics);
        foreach (var estimand in question.Estimands)
        {
            var results = CostEffectiveness.Of(estimates.Estimands, question with { Estimand = estimand });
            foreach (var increment in results.Increments)
            {
                table
                    .Add(StoredNames.Of(estimand))
                    .Add(estimand == question.Estimand)
                    .Add(increment.Arm.Name)
                    .Add(increment.Comparator.Name)
                    .AddEstimate(increment.MeanCost)
                    .AddEstimate(numbers.Units.OwnScale(increment.MeanQalys))
                    .AddIcer(increment.Icer)
                    .Add(Wording.Name(increment.Verdict, question))
                    .EndRow();
            }
        }
    }

    private static void WriteCurves(FitNumbers numbers, string folder)
    {
        using var ceac = new CsvTable(Path.Combine(folder, "ceac.csv"), "threshold", "arm", "probability");
        using var ceaf = new CsvTable(Path.Combine(folder, "ceaf.csv"), "threshold", "arm", "probability");
        using var evpi = new CsvTable(Path.Combine(folder, "evpi.csv"), "threshold", "evpi");
        using var benefits = new CsvTable(
            Path.Combine(folder, "net_benefit.csv"),
            ["threshold", "arm", "comparator", .. IntervalColumns.Names]
        );
        var (arms, curves) = (numbers.Results.Arms, numbers.Curves);
        for (var k = 0; k < curves.Decisions.Count; k++)
        {
            var (threshold, probabilities, best, value) = curves.Decisions[k];
            ceaf.Add(threshold).Add(arms[best].Name).AddEstimate(probabilities[best]).EndRow();
            evpi.Add(threshold).AddEstimate(value).EndRow();
            for (var a = 0; a < arms.Count; a++)
            {
                ceac.Add(threshold).Add(arms[a].Name).AddEstimate(probabilities[a]).EndRow();
                if (a > 0)
                {
                    benefits
                        .Add(threshold)
                        .Add(arms[a].Name)
                        .Add(arms[0].Name)
                        .Add(curves.NetBenefits[a - 1][k])
                        .EndRow();
                }
            }
        }
    }

    private static void WriteFrontier(FitNumbers numbers, string path)
    {
        using var table = new CsvTable(path, "arm", "cost", Benefit(numbers), "standing", "comparator", "icer");
        foreach (var (arm, standing, against) in EfficiencyFrontier.Of(numbers.Results.Arms))
        {
            var step = standing is Standing.OnFrontier && against is [var cheaper] ? new Increment(arm, cheaper) : null;
            var name = standing switch
            {
                Standing.OnFrontier => "frontier",
                Standing.Dominated => "dominated",
                Standing.Tied => "tied",
                _ => "extendedly dominated",
            };
            table
                .Add(arm.Name)
                .AddEstimate(arm.MeanCost)
                .AddEstimate(numbers.Units.OwnScale(arm.MeanQalys))
                .Add(name)
                .Add(string.Join(" and ", against.Select(other => other.Name)))
                .AddIcer(step?.Icer)
                .EndRow();
        }
    }

    private static void WriteItemCosts(FitNumbers numbers, string path)
    {
        using var table = new CsvTable(path, "arm", "item", "month", "people", "missing", "cost", "imputed_share");
        var cohort = numbers.Fit.Cohort;
        for (var a = 0; a < numbers.Fit.Model.Arms.Count; a++)
        {
            var arm = numbers.Fit.Model.Arms[a];
            foreach (var n in numbers.Items.Nodes)
            {
                var (node, cost) = (arm.Nodes[n], numbers.Items.Of(a, n));
                table
                    .Add(arm.Name)
                    .Add(node.Outcome.Name)
                    .Add(node.Month)
                    .Add(arm.People.Count(cohort.Has))
                    .Add(node.Missing.Count(person => cohort.Has(arm.People[person])))
                    .AddEstimate(cost.Mean)
                    .AddEstimate(cost.ImputedShare)
                    .EndRow();
            }
        }
    }

    private static void WriteCompleteCases(FitNumbers numbers, string path)
    {
        using var table = new CsvTable(
            path,
            ["arm", "comparator", "people", "quantity", .. IntervalColumns.Names, "deaths"]
        );
        var (arms, results) = (numbers.Fit.Trial.Arms, numbers.CompleteCases.Results);
        float[]? OwnScale(float[]? benefits) => benefits?.Select(draw => (float)numbers.Units.OwnScale(draw)).ToArray();
        for (var a = 0; a < arms.Count; a++)
        {
            void Row(string? comparator, string quantity, float[]? draws)
            {
                var interval = draws is null ? Unknown : Interval.Of(draws);
                table.Add(arms[a]).Add(comparator).Add(numbers.CompleteCases.People[a]);
                table.Add(quantity).Add(interval).Add(numbers.CompleteCases.Deaths?[a]).EndRow();
            }

            Row(null, "cost", results?.Arms[a].Costs);
            Row(null, Benefit(numbers), OwnScale(results?.Arms[a].Qalys));
            if (a > 0)
            {
                Row(arms[0], "inc_cost", results?.Increments[a - 1].Costs());
                Row(arms[0], "inc_" + Benefit(numbers), OwnScale(results?.Increments[a - 1].Qalys()));
            }
        }
    }
}
