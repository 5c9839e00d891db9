using GpuCea.Documents;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using GpuCea.Phrasing;
using static GpuCea.Reports.Chapters.Sheets;

namespace GpuCea.Reports.Chapters;

/// <summary>What each item and category cost, in a table that adds up as it is written.</summary>
internal sealed class CostsSection(Evaluation evaluation)
{
    private const string Heading = "Resource use and costs";
    private const string Remainder = "Rounding and Monte Carlo error";

    private readonly Trial trial = evaluation.Trial;
    private readonly Units units = evaluation.Units;
    private readonly Breakdown parts = evaluation.Breakdown;
    private readonly AnalysisResults whole = evaluation.Unadjusted;

    public Section Build()
    {
        var totals = Units.List(evaluation.Arms.Select((arm, a) => $"{whole.Costs[a].Text} in {arm}"));
        var overTime = evaluation.Items.TrueForAll(item => item.Once) ? null : OverTime.Costs(evaluation);
        var text = Wording.Sentences(
            $"{See(ObservedUse)} shows the use that was recorded, and {See(Costs)} the costs{evaluation.Imputed}.",
            $"The mean total was {totals}{(evaluation.Basis.IsAdjusted ? ", before adjustment" : "")}.",
            evaluation.Items.Exists(item => item.UnitCost is not null) ? $"{See(Use)} has the use behind them." : "",
            Drivers(),
            overTime is null ? "" : $"{See(overTime.Name!)} shows how costs built up."
        );
        return new(
            Heading,
            [
                new Paragraph(text),
                new UseTables(evaluation).Observed(),
                ByItem(),
                .. overTime is null ? [] : new[] { overTime },
            ]
        );
    }

    private static double Shown(Entry entry) => entry.Number!.Shown!.Value;

    private List<Entry> Written(CostSpec item) =>
        evaluation.Written(parts.CostOf(item), units.NotationFor(parts.CostOf(item).All));

    private string Drivers()
    {
        if (evaluation.Items.Count == 1)
        {
            return "";
        }

        var dearest = evaluation.Items.MaxBy(item => parts.CostOf(item).Means.Sum(arm => arm.Mean))!;
        var widest = evaluation.Items.MaxBy(item => parts.CostOf(item).Differences.Max(gap => Math.Abs(gap.Mean)))!;
        return dearest == widest
            ? $"The largest cost, and the largest difference between arms, was in {evaluation.Label(dearest)}."
            : $"The largest cost was in {evaluation.Label(dearest)}, "
                + $"and the largest difference between arms in {evaluation.Label(widest)}.";
    }

    private Table ByItem()
    {
        var rows = new List<Row>();
        var items = new List<List<Entry>>();
        var isGrouped = parts.Categories.Count > 1;
        foreach (var category in parts.Categories)
        {
            var group = isGrouped ? category.Name ?? "Other" : null;
            List<List<Entry>> own = [.. category.Items.Select(Written)];
            items.AddRange(own);
            rows.AddRange(
                category.Items.Zip(own, (item, entries) =>
                    new Row([evaluation.Entry(item), .. entries]) { Group = group }
                )
            );
            rows.AddRange(isGrouped && own.Count > 1 ? [Subtotal(category, own) with { Group = group }] : []);
        }

        // One item is the total, and must not be shown as another number.
        List<Row> ending =
        [
            .. Remainders(items),
            new([new Entry("Total").Strong(), .. whole.Costs.Select(entry => entry.Strong())]),
        ];
        rows =
            items.Count == 1
                ? [new([rows[0].Entries[0], .. whole.Costs]) { IsSheetOnly = true }, ending[^1]]
                : [.. rows, .. ending.Select(row => row with { Group = isGrouped ? "All categories" : null })];
        var hasBaseline = evaluation.Items.Exists(trial.HasBaseline);
        return new(
            $"Mean cost per person{evaluation.Span}{units.InBrackets}.",
            1,
            ["Item", .. new Headings(units).ByArm(trial.Arms)],
            rows
        )
        {
            Name = Costs,
            Note = Wording.Sentences(
                $"Means (95% credible intervals){evaluation.Imputed}.",
                hasBaseline ? "Baseline costs are left out." : "",
                $"The means are unadjusted and {evaluation.Basis.OfCosts}.",
                whole == evaluation.Results
                    ? ""
                    : $"{See(Headline(evaluation))} has the total "
                        + $"{(evaluation.Basis.IsAdjusted ? "after adjustment" : "as the model's mean")}.",
                rows.Exists(row => row is { Entries: [{ Text: Remainder }, ..], IsSheetOnly: false })
                    ? "Each row is rounded as its Monte Carlo error allows, and the last but one holds what that leaves over."
                    : "",
                evaluation.Fit.HasEarlierEstimates
                    ? "The total was saved under rules since corrected, and the items follow today's."
                    : ""
            ),
        };
    }

    private static Notation Finest(IEnumerable<Entry> entries) =>
        entries.Select(entry => entry.Number!.Notation).MaxBy(notation => notation.Decimals)!;

    private Row Subtotal(Category category, List<List<Entry>> items)
    {
        Entry Sum(Entry own, int column)
        {
            var sum = own.Number! with
            {
                Notation = Finest(items.Select(item => item[column])),
                OfEnds = own.Number!.Notation,
                Shown = items.Sum(item => Shown(item[column])),
            };
            return Entry.Of(sum).Strong();
        }

        var means = parts.CostOf(category);
        return new([
            new Entry("Subtotal").Strong(),
            .. evaluation.Written(means, units.NotationFor(means.All)).Select(Sum),
        ]);
    }

    // The items' means are the ledger's, and the total is that of every draw, as in summary.csv.
    private IEnumerable<Row> Remainders(List<List<Entry>> items)
    {
        Entry Left(Entry total, int column)
        {
            var own = items.ConvertAll(item => item[column]);
            var left = total.Number!.Value - own.Sum(item => item.Number!.Value);
            return Entry.Of(new Number(left, Finest([total, .. own])) { Shown = Shown(total) - own.Sum(Shown) });
        }

        List<Entry> entries = [.. whole.Costs.Select(Left)];
        return
        [
            new([Remainder, .. entries])
            {
                IsSheetOnly = entries.TrueForAll(entry => entry.Number!.Notation.Round(Shown(entry)) == 0),
            },
        ];
    }
}
