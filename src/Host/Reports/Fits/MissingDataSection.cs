using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Phrasing;
using GpuCea.Reports.Figures;

namespace GpuCea.Reports.Fits;

/// <summary>How much rests on imputation: other analyses, cost by item, and the imputed values.</summary>
internal static class MissingDataSection
{
    public static Section Of(FitNumbers numbers)
    {
        List<Block> blocks = [new Alternatives(numbers.Fit, numbers.CompleteCases).Table(), Items(numbers)];
        if (ImputedFigure.Of(numbers.Imputed(), numbers.Fit.Trial.Arms, numbers.Units) is { } figure)
        {
            blocks.Add(figure.ToPicture());
        }

        return new("Missing data", blocks);
    }

    private static Table Items(FitNumbers numbers)
    {
        var arms = numbers.Fit.Model.Arms;
        Entry[] Pair(ItemCost cost, bool isStrong) =>
            [Entry.Of(cost.Mean, numbers.Units.WithPence).Strong(isStrong), new("", Units.Share(cost.ImputedShare))];

        var rows = new List<Row>();
        foreach (var n in numbers.Items.Nodes)
        {
            var node = arms[0].Nodes[n];
            var month = Entries.Month(node.Month) with
            {
                Aside = node is { Month: not null, IsBaseline: true } ? "baseline" : null,
            };
            var costs = arms.SelectMany((_, arm) => Pair(numbers.Items.Of(arm, n), isStrong: false));
            rows.Add(new([node.Visit == 0 ? node.Outcome.Name : "", month, .. costs]));
        }

        var totals = arms.SelectMany((_, arm) => Pair(numbers.Items.Total(arm), isStrong: true));
        rows.Add(new([new Entry("Total").Strong(), "", .. totals]));
        return new(
            "Mean cost per person by item and visit, and the share of it that was imputed.",
            2,
            ["Item", "Month", .. arms.SelectMany(arm => new[] { arm.Name, "imputed" })],
            rows
        )
        {
            Note =
                "These are plain means of the completed data. The total leaves out baseline"
                + (Counting.Of(numbers.Fit).DiscountsCosts ? ", and it alone is discounted." : "."),
        };
    }
}
