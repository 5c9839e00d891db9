using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Input;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using GpuCea.Phrasing;
using static GpuCea.Phrasing.Units;

namespace GpuCea.Reports;

/// <summary>Reads an analysis back to its user: who and what is counted, at what price, and what is left out.</summary>
internal sealed class Counted(Trial trial, Analysis analysis)
{
    private const int MostNamed = 8,
        MostUnused = 12;

    private readonly EconomicsSpec question = analysis.Economics;
    private readonly Units units = new(analysis.Economics, trial.LabelsUnder(analysis));

    private IEnumerable<CostSpec> Items => analysis.Costs.Where(question.Counts);

    /// <summary>A few plain lines. <see cref="InFull"/> has whatever they have no room for.</summary>
    public List<string> Lines() =>
        [.. ((string[])[People(), Totals(), Baseline(), Unused(MostUnused)]).Where(line => line != "")];

    /// <summary>The table of means, and any list of unused columns that was cut short.</summary>
    public List<Block> InFull() =>
        [Means(), new Paragraph(trial.Origins?.Unused.Count > MostUnused ? Unused(int.MaxValue) : "", Voice.Note)];

    private static string Some(IEnumerable<string> names, int most) =>
        names.ToList() is var all && all.Count > most
            ? List([.. all.Take(most - 1), $"{Number(all.Count - most + 1)} more"])
            : List(all);

    private string People()
    {
        string Arm(string name, int arm)
        {
            var people = trial.PeopleOf(arm);
            var died = trial.Died is null
                ? ""
                : $", of whom {Number(people.Count(person => !double.IsNaN(trial.Died[person])))} died";
            var role = arm == 0 && !Spelling.Same(name, "control") ? " (control)" : "";
            var label = units.Labels.OfArm(name) is { } own ? $" (\"{own}\")" : "";
            return $"{Number(people.Length)} in {(name.Any(char.IsLetter) ? "" : "arm ")}{name}{label}{role}{died}";
        }

        var clusters = trial.Clusters is { } factor ? $", in {Count(factor.Levels.Count, "cluster")}" : "";
        var visits = trial.Months.Count > 1 ? $" Visits at months {List(trial.Months.Select(Plain))}." : "";
        var deaths = trial is { Died: null, Months.Count: > 1 } ? " No deaths are recorded." : "";
        return $"People: {string.Join("; ", trial.Arms.Select(Arm))}{clusters}.{visits}{deaths}";
    }

    private string Totals()
    {
        var effect = analysis.Effect switch
        {
            null when analysis.Utility!.ValueSet is null => $"QALYs from {analysis.Utility.Name}",
            null => $"QALYs from {analysis.Utility.Name}, scored by {trial.ValueSetOf(analysis.Utility)!.Name}",
            { Once: true } total => total.Name,
            { Summary: MeasureSummary.Sum } measure => $"the sum of {measure.Name}",
            { Summary: MeasureSummary.Area } measure => $"the area under {measure.Name}",
            var measure => $"the last value of {measure.Name}",
        };
        var months = Periods.MonthsCounted(trial, question);
        var isUndiscounted = months > 12 && question is { DiscountCosts: 0, DiscountQalys: 0 };
        var span = months > 0 ? $" over {Plain(months)} months{(isUndiscounted ? ", with no discounting" : "")}" : "";
        var excluded = question.Exclude.Count > 0 ? $" Excluded: {Some(question.Exclude, MostNamed)}." : "";
        return $"Counted{span}: {effect}; and the cost of {Some(Items.Select(Priced), MostNamed)}.{excluded}";
    }

    private string Priced(CostSpec item) =>
        item.Name
        + (item.UnitCost is null ? "" : $" at {Price(item)}")
        + (item.Once && trial.Months.Count > 1 ? " (once)" : "");

    private string Price(CostSpec item) =>
        (double.IsInteger(item.Price) ? units.NotationFor(item.Price) : units.WithPence).Write(item.Price);

    private string Baseline()
    {
        var (costs, effect) = (
            Items.Any(trial.HasBaseline),
            analysis.Counted.Any(outcome => outcome is not CostSpec && trial.HasBaseline(outcome))
        );
        var adjusts = question.Estimand is Estimand.Adjusted;
        var also = costs || effect ? "also " : "";
        var others =
            adjusts && question.AdjustFor.Count > 0
                ? $" Increments are {also}adjusted for {Some(question.AdjustFor, MostNamed)}."
                : "";
        var uses = costs ? ", whose costs are not counted" : "";
        return !costs && !effect
            ? $"Baseline: no outcome has one, so every value is counted.{others}"
            : $"Baseline: month {Plain(trial.Months[0])}{uses}.{others}";
    }

    private string Unused(int most) =>
        trial.Origins?.Unused switch
        {
            null => "",
            [] => "Every column is used.",
            var columns => $"Columns not used: {Some(columns, most)}.",
        };

    private Table Means()
    {
        IEnumerable<Row> Rows(OutcomeSpec outcome)
        {
            var (cells, followUp) = (trial.ValuesOf(outcome), trial.FollowUpOf(outcome));
            var largest = cells.Max(values =>
                values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Average()
            );
            var notation = new Notation(
                outcome is not CostSpec && largest < 10 ? 3
                : largest < 100 ? 2
                : 0
            );
            Entry Mean(int visit, int arm) =>
                trial
                    .PeopleOf(arm)
                    .Where(person => !double.IsNaN(cells[visit][person]) && !followUp.IsDead(visit, person))
                    .ToList()
                    is [_, ..] people
                    ? Entry.Of(people.Average(person => cells[visit][person]), notation)
                    : "none";
            return followUp.Months.Select(
                (month, visit) =>
                    new Row([
                        visit == 0 ? outcome.Name : "",
                        visit == 0 ? Worth(outcome) : "",
                        Entries.Month(month) with
                        {
                            Aside = month == trial.Months[0] ? "baseline" : null,
                        },
                        .. trial.Arms.Select((_, arm) => Mean(visit, arm)),
                    ])
            );
        }

        return new(
            "Mean recorded value among the living, by arm and visit.",
            3,
            ["Outcome", "Price", "Month", .. trial.Arms],
            [.. analysis.Outcomes.SelectMany(Rows)]
        )
        {
            Name = "Recorded",
            Note =
                "An item with a price is in units of use. These are after cleaning, and before any imputing, scaling or discounting.",
        };
    }

    private string Worth(OutcomeSpec outcome) =>
        outcome switch
        {
            CostSpec item when !question.Counts(item) => "excluded",
            CostSpec { UnitCost: not null } item => Price(item),
            CostSpec { PriceFactor: not 1 } item => $"money × {Plain(item.PriceFactor)}",
            CostSpec => "money",
            _ => "",
        };
}
