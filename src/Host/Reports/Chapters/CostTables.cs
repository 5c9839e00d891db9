using GpuCea.Documents;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using GpuCea.Phrasing;
using static GpuCea.Reports.Chapters.Sheets;

namespace GpuCea.Reports.Chapters;

/// <summary>What was used, as it was recorded and with the gaps filled, and what it cost.</summary>
internal sealed class CostTables(Evaluation evaluation)
{
    public const string Heading = "Resource use and costs";
    private const string Remainder = "Rounding and Monte Carlo error";

    private readonly Trial trial = evaluation.Trial;
    private readonly Units units = evaluation.Units;
    private readonly Breakdown parts = evaluation.Breakdown;
    private readonly AnalysisResults whole = evaluation.Unadjusted;

    private string Span => evaluation.Months > 0 ? $" over {Units.Plain(evaluation.Months)} months" : "";

    public Section Section()
    {
        var totals = Units.List(evaluation.Arms.Select((arm, a) => $"{whole.Costs[a].Text} in {arm}"));
        var overTime = evaluation.Items.TrueForAll(item => item.Once) ? null : OverTime.Costs(evaluation);
        var text = Wording.Sentences(
            $"{See(ObservedUse)} shows the use that was recorded, and {See(Costs)} the costs once missing values were imputed.",
            $"The mean total was {totals}{(evaluation.Basis.IsAdjusted ? ", before adjustment" : "")}.",
            evaluation.Items.Exists(item => item.UnitCost is not null)
                ? $"{See(Use)} has the imputed use behind them."
                : "",
            Drivers(),
            overTime is null ? "" : $"{See(overTime.Name!)} shows how costs built up."
        );
        return new(Heading, [new Paragraph(text), Observed(), ByItem(), .. overTime is null ? [] : new[] { overTime }]);
    }

    /// <summary>None where no item has a unit cost.</summary>
    public IEnumerable<Table> ImputedUse()
    {
        Row Row(CostSpec item) =>
            new([
                evaluation.Entry(item),
                Entry.Of(item.Price, units.WithPence),
                .. Written(parts.UseOf(item), new Notation(2)),
            ]);

        var headings = new Headings(units);
        List<Row> rows = [.. evaluation.Items.Where(item => item.UnitCost is not null).Select(Row)];
        var table = new Table(
            $"Mean use per person{Span}, with missing values imputed.",
            1,
            ["Item", headings.InMoney("Unit cost"), .. headings.ByArm(trial.Arms)],
            rows
        )
        {
            Name = Use,
            Note =
                "Means (95% credible intervals) in each item's own units, after any scaling for recall. "
                + "They are unadjusted and undiscounted.",
        };
        return rows.Count == 0 ? [] : [table];
    }

    private static double Shown(Entry entry) => entry.Number!.Shown!.Value;

    private List<Entry> Written(ByArm means, Notation finest) =>
        means.Written(Precision.Of(means.All, whole.Ess).Of(finest));

    private List<Entry> Written(CostSpec item) =>
        Written(parts.CostOf(item), units.NotationFor(parts.CostOf(item).All));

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

    private Table Observed()
    {
        IEnumerable<Row> Rows(CostSpec item)
        {
            var (values, months) = (trial.ValuesOf(item), trial.MonthsOf(item));
            List<double> Known(int visit, int arm) =>
                [
                    .. evaluation
                        .Alive(arm, months[visit])
                        .Select(person => values[visit][person])
                        .Where(double.IsFinite),
                ];

            var largest = months
                .SelectMany((_, visit) => trial.Arms.Select((_, arm) => Known(visit, arm).DefaultIfEmpty().Average()))
                .Max();
            var notation = item.UnitCost is null ? units.NotationFor(largest) : new Notation(largest < 10 ? 2 : 1);
            Entry[] Of(List<double> known) =>
                [
                    Entries.Count(known.Count),
                    known.Count == 0 ? "–" : Entries.Proportion(known.Average(value => value != 0 ? 1 : 0)),
                    Entries.MeanAndSd(known, notation),
                ];

            return months.Select(
                (month, visit) =>
                    new Row([
                        evaluation.Entry(item, visit),
                        evaluation.Visit(month),
                        .. trial.Arms.SelectMany((_, arm) => Of(Known(visit, arm))),
                    ])
            );
        }

        Entry[] each =
        [
            "n",
            Headings.InPercent("Using"),
            new("Mean", "(SD)") { SheetText = "Mean", SecondName = "SD" },
        ];
        return new(
            "Resource use as it was recorded.",
            2,
            ["Item", evaluation.Visits, .. trial.Arms.SelectMany(_ => each)],
            [.. evaluation.Items.SelectMany(Rows)]
        )
        {
            Name = ObservedUse,
            Spanners = ["", "", .. evaluation.Arms.Select(arm => new Entry(arm) { Span = each.Length })],
            Note = Wording.Sentences(
                $"n is the people with a value{(trial.Died is null ? "" : ", of those alive at the visit")}; "
                    + "the mean is over them all, users or not.",
                evaluation.Items.Exists(item => item.UnitCost is null) ? "An item with no unit cost is in money." : "",
                "Values are for the period asked about, with no imputation, scaling, adjustment or discounting."
            ),
        };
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
            $"Mean cost per person{Span}{units.InBrackets}.",
            1,
            ["Item", .. new Headings(units).ByArm(trial.Arms)],
            rows
        )
        {
            Name = Costs,
            Note = Wording.Sentences(
                $"Means (95% credible intervals), with missing values imputed{(hasBaseline ? " and baseline costs left out" : "")}.",
                $"They are unadjusted and {evaluation.Basis.OfCosts}.",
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
        return new([new Entry("Subtotal").Strong(), .. Written(means, units.NotationFor(means.All)).Select(Sum)]);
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
