using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using GpuCea.Reports.Figures;
using GpuCea.Reports.Pages;

namespace GpuCea.Reports.Fits;

/// <summary>How much rests on imputation: other estimands and the complete cases, cost by item, and the imputed values.</summary>
internal static class MissingDataSection
{
    public static void Add(Report report, FitNumbers numbers)
    {
        report.Page.Section("Missing data");
        report.Page.Add(Alternatives(numbers));
        report.Page.Add(Items(numbers));
        if (ImputedFigure.Of(numbers.Imputed(), numbers.Fit.Trial.Arms, numbers.Units) is { } figure)
        {
            report.Show(figure);
        }
    }

    private static Table Alternatives(FitNumbers numbers)
    {
        var (fit, units, complete) = (numbers.Fit, numbers.Units, numbers.CompleteCases);
        var headline = fit.Analysis.Economics.Estimand;
        var table = new Table(
            "The headline result, in bold, beside the other estimands and the complete cases.",
            1,
            "",
            "Cost",
            units.Benefits,
            "ICER"
        )
        {
            Note =
                $"{ResultWording.Of(complete, fit)} "
                + (
                    complete.Results is null
                        ? $"With fewer than {CompleteCases.FewestPeople} in an arm, they give no result."
                        : "Their intervals are from the Bayesian bootstrap."
                ),
        };
        for (var i = 0; i < numbers.Results.Increments.Count; i++)
        {
            void Row(string label, Increment increment, bool strong) =>
                table.Row(
                    new Entry(label) { Strong = strong },
                    Entries.Money(Interval.Of(increment.Costs()), units),
                    Entries.Benefit(Interval.Of(increment.Qalys()), units),
                    units.Icer(increment)
                );

            table.Group(Wording.Name(numbers.Results.Increments[i]));
            foreach (var estimand in Enum.GetValues<Estimand>())
            {
                Row(
                    $"Everyone, {ResultWording.Meaning(fit, estimand)}",
                    CostEffectiveness
                        .Of(fit.Estimates.Estimands, fit.Analysis.Economics with { Estimand = estimand })
                        .Increments[i],
                    estimand == headline
                );
            }

            if (complete.Results is not null)
            {
                Row(
                    $"Complete cases, {ResultWording.Meaning(fit, headline is Estimand.Adjusted ? headline : Estimand.Unadjusted)}",
                    complete.Results.Increments[i],
                    false
                );
            }
        }

        return table;
    }

    private static Table Items(FitNumbers numbers)
    {
        var arms = numbers.Fit.Model.Arms;
        var table = new Table(
            "Mean cost per person by item and visit, and the share of it that was imputed.",
            2,
            ["Item", "Month", .. arms.SelectMany(arm => new[] { arm.Name, "imputed" })]
        )
        {
            Note =
                "These are plain means of the completed data. The total leaves out baseline"
                + (Counting.Of(numbers.Fit).DiscountsCosts ? ", and it alone is discounted." : "."),
        };
        IEnumerable<Entry> Cells(Func<int, ItemCost> cost, bool strong) =>
            Enumerable
                .Range(0, arms.Count)
                .Select(cost)
                .SelectMany(c =>
                    new Entry[]
                    {
                        new(numbers.Units.MoneyWithPence(c.Mean)) { Strong = strong },
                        new("", Units.Share(c.ImputedShare)),
                    }
                );

        foreach (var n in numbers.Items.Nodes)
        {
            var node = arms[0].Nodes[n];
            var month = node.Month is { } at
                ? new Entry(Units.Plain(at), node.IsBaseline ? "baseline" : null)
                : "one-off";
            table.Row([
                node.Visit == 0 ? node.Outcome.Name : "",
                month,
                .. Cells(arm => numbers.Items.Of(arm, n), false),
            ]);
        }

        table.Row([new Entry("Total") { Strong = true }, "", .. Cells(numbers.Items.Total, true)]);
        return table;
    }
}
