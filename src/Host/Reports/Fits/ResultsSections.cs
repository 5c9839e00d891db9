using GpuCea.Economics;
using GpuCea.Phrasing;
using GpuCea.Reports.Figures;
using GpuCea.Reports.Pages;

namespace GpuCea.Reports.Fits;

/// <summary>What a decision maker reads: the conclusion, the results tables and the figures of the decision.</summary>
internal static class ResultsSections
{
    public static void AddFirstScreen(Report report, FitNumbers numbers, IReadOnlyList<string> warnings)
    {
        var caution =
            !numbers.Fit.Posterior.Sampling.Converged ? "The chains have not converged, so this is provisional. "
            : numbers.Results.Arms.Any(arm => Interval.Of(arm.Costs).MeanIsOutside)
                ? "A few extreme imputations drive the mean costs, so treat this with caution. "
            : "";
        report.Page.Conclusion(caution + Conclusion.Of(numbers.Results, numbers.Decisions, numbers.Units));
        report.Page.Add(Results(numbers));
        report.Warn(warnings);
        report.Page.Add(Decisions(numbers));
    }

    public static void AddDecision(Report report, FitNumbers numbers)
    {
        var (results, economics) = (numbers.Results, numbers.Fit.Analysis.Economics);
        var figures = new ThresholdFigures(economics);
        report.Page.Section("The decision");
        if (results.Arms.Count > 2)
        {
            report.Page.Add(Frontier(numbers));
        }

        report.Page.SideBySide(() =>
        {
            report.Show(PlaneFigures.Plane(results, economics));
            report.Show(figures.Acceptability(results, numbers.Curves));
            report.Show(figures.NetBenefit(results, numbers.Curves));
            report.Show(figures.ValueOfInformation(numbers.Curves));
            if (results.Arms.Count > 2)
            {
                report.Show(PlaneFigures.Frontier(results.Arms, numbers.Frontier, numbers.Units));
            }
        });
    }

    private static Table Results(FitNumbers numbers)
    {
        var (units, fit) = (numbers.Units, numbers.Fit);
        var draws = ResultWording.IsApproximate(fit)
            ? "These results are approximate: see Convergence, below."
            : $"The chains {(fit.Posterior.Sampling.Converged ? "have" : "have not")} converged.";
        var table = new Table(
            $"Cost and {units.Benefits} per person, {ResultWording.Basis(fit)}: posterior mean (95% credible interval) and median.",
            1,
            "",
            "Cost",
            "Median",
            units.Benefits,
            "Median",
            "ICER"
        )
        {
            Note =
                $"{Wording.Missing(fit.Model)}. {(numbers.Moved.Count > 0 ? $"The assumption moved {ResultWording.Of(numbers.Moved)}. " : "")}{draws}"
                + (
                    numbers.Fit.Model.Notes.Count is > 0 and var notes
                        ? $" Methods, below, ends with {Units.Count(notes, "note")} on how the model was built."
                        : ""
                ),
        };
        void Row(Entry label, float[] costs, float[] qalys, string icer)
        {
            var (cost, qaly) = (Interval.Of(costs), Interval.Of(qalys));
            table.Row(
                label,
                Entries.Money(cost, units) with
                {
                    Strong = label.Strong,
                },
                units.MoneyIn(cost)(cost.Median),
                Entries.Benefit(qaly, units) with
                {
                    Strong = label.Strong,
                },
                units.Measured(qaly.Median),
                new Entry(icer) { Strong = label.Strong }
            );
        }

        foreach (var (arm, graph) in numbers.Results.Arms.Zip(numbers.Fit.Model.Arms))
        {
            Row(new Entry(arm.Name, $"(n\u00A0=\u00A0{Units.Number(graph.People.Length)})"), arm.Costs, arm.Qalys, "");
        }

        foreach (var increment in numbers.Results.Increments)
        {
            Row(
                new Entry(Wording.Name(increment)) { Strong = true },
                increment.Costs(),
                increment.Qalys(),
                units.Icer(increment)
            );
        }

        return table;
    }

    private static Table Decisions(FitNumbers numbers)
    {
        var (units, arms) = (numbers.Units, numbers.Results.Arms);
        var table = new Table(
            "The decision at each threshold. The arm in bold has the highest expected net benefit.",
            2,
            $"Per {units.Benefit}",
            "Arm",
            $"Net benefit, arm minus {arms[0].Name}",
            "Probability of being best",
            "Value of perfect information"
        );
        foreach (var decision in numbers.Decisions)
        {
            for (var a = 0; a < arms.Count; a++)
            {
                table.Row(
                    a == 0 ? units.Money(decision.Threshold) : "",
                    new Entry(arms[a].Name) { Strong = a == decision.Best },
                    a == 0
                        ? ""
                        : Entries.Money(
                            Interval.Of(numbers.Results.Increments[a - 1].NetBenefits(decision.Threshold)),
                            units
                        ),
                    new Entry(Units.Chance(decision.Probabilities[a])) { Strong = a == decision.Best },
                    a == 0 ? new Entry(units.Money(decision.Evpi), "per person") : ""
                );
            }
        }

        return table;
    }

    private static Table Frontier(FitNumbers numbers)
    {
        var table = new Table(
            "Fully incremental analysis, cheapest arm first.",
            2,
            "Arm",
            "Standing",
            "Mean cost",
            $"Mean {numbers.Units.Benefits}"
        );
        foreach (var place in numbers.Frontier)
        {
            table.Row(
                new Entry(place.Arm.Name) { Strong = place.Standing is Standing.OnFrontier },
                Wording.Standing(place, numbers.Units),
                numbers.Units.Money(place.Arm.MeanCost),
                numbers.Units.Measured(place.Arm.MeanQalys)
            );
        }

        return table;
    }
}
