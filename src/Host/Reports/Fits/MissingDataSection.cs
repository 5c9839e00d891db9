using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Phrasing;
using GpuCea.Reports.Figures;

namespace GpuCea.Reports.Fits;

/// <summary>How much rests on imputation: each item's imputed share, and the imputed values.</summary>
internal static class MissingDataSection
{
    public static Section Of(FitNumbers numbers)
    {
        List<Block> blocks = [new Paragraph(ResultWording.Of(numbers.CompleteCases, numbers.Fit)), Shares(numbers)];
        if (ImputedFigure.Of(numbers.Imputed(), numbers.Fit.Trial.Arms, numbers.Units) is { } figure)
        {
            blocks.Add(figure.ToPicture());
        }

        return new("What was imputed", blocks);
    }

    private static Table Shares(FitNumbers numbers)
    {
        var (arms, evaluation) = (numbers.Fit.Model.Arms, numbers.Evaluation);
        IEnumerable<Entry> ByArm(Func<int, ItemCost> cost) =>
            arms.Select((_, arm) => Entries.Proportion(cost(arm).ImputedShare));
        Row Row(int n)
        {
            var node = arms[0].Nodes[n];
            return new([
                node.Visit == 0 ? evaluation.Label(node.Outcome.Spec) : "",
                evaluation.Visit(node.Month),
                .. ByArm(arm => numbers.Items.Of(arm, n)),
            ]);
        }

        var whole = new Row([
            new Entry("Total cost").Strong(),
            "",
            .. ByArm(numbers.Items.Total).Select(share => share.Strong()),
        ]);
        return new(
            "The share of each cost that was imputed.",
            2,
            ["Item", Headings.OfVisits, .. evaluation.Arms],
            [.. numbers.Items.Nodes.Select(Row), whole]
        )
        {
            Note =
                $"Shares of the unadjusted means. The last row is that of the total in {CrossReferences.To(Chapters.Sheets.Costs)}.",
        };
    }
}
