using GpuCea.Documents;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using GpuCea.Phrasing;
using static GpuCea.Reports.Chapters.Sheets;

namespace GpuCea.Reports.Chapters;

/// <summary>What was used: as it was recorded, and with the gaps filled.</summary>
internal sealed class UseTables(Evaluation evaluation)
{
    private readonly Trial trial = evaluation.Trial;
    private readonly Units units = evaluation.Units;

    public Table Observed()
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

    /// <summary>None where no item has a unit cost.</summary>
    public IEnumerable<Table> Imputed()
    {
        Row Row(CostSpec item) =>
            new([
                evaluation.Entry(item),
                Entry.Of(item.Price, units.WithPence),
                .. evaluation.Written(evaluation.Breakdown.UseOf(item), new Notation(2)),
            ]);

        var headings = new Headings(units);
        List<Row> rows = [.. evaluation.Items.Where(item => item.UnitCost is not null).Select(Row)];
        var table = new Table(
            $"Mean use per person{evaluation.Span}{evaluation.Imputed}.",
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
}
