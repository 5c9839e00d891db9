using GpuCea.Documents;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using GpuCea.Phrasing;
using static GpuCea.Reports.Chapters.Sheets;

namespace GpuCea.Reports.Chapters;

/// <summary>How much was answered, out of those who were alive to answer.</summary>
internal sealed class CompletenessTables(Evaluation evaluation)
{
    private const string Counts = "These are counts, with no imputation, adjustment or discounting.";

    private readonly Trial trial = evaluation.Trial;

    private string Owing => trial.Died is null ? "analysed" : "alive at the visit";

    public Section Section()
    {
        var (complete, all) = (evaluation.CompleteCases.People, evaluation.People.Sum(arm => arm.Length));
        var byArm = evaluation.Arms.Zip(complete, (arm, count) => $"{Units.Number(count)} in {arm}");
        var when = trial.Months.Count > 1 ? " at each visit" : "";
        var text =
            $"{See(Sheets.FollowUp)} shows how many people gave their data{when}, and {See(Completeness)} has each item. "
            + $"Of the {Units.Number(all)} people, {Entries.OutOf(complete.Sum(), all).Words} were complete cases, "
            + $"with every value that the analysis needed of them: {Units.List(byArm)}.";
        var deaths = evaluation.CompleteCases.Deaths?.Sum() is > 0 and var died
            ? $"They include {Units.Number(died)} who died; "
                + "complete-case analyses count any cost that is missing in the period of a death as 0."
            : "";
        return new("Completeness of the data", new Paragraph(Wording.Sentences(text, deaths)), ByVisit());
    }

    public Table ByOutcome()
    {
        Entry[] Of(OutcomeSpec outcome, double? month, int arm)
        {
            var alive = evaluation.Alive(arm, month);
            var given = alive.Count(person => Has(outcome, month, person));
            return [Entries.Count(given), alive.Length > 0 ? Entries.Proportion((double)given / alive.Length) : ""];
        }

        Entry[] HeadingsOf(string arm, int[] people)
        {
            var name = Entries.Arm(arm, evaluation.Labels);
            return
            [
                new($"{name.Text}, n") { SheetText = $"{name.SheetText}, of {people.Length}" },
                new($"{name.Text}, %") { SheetText = $"{name.SheetText}, %" },
            ];
        }

        var rows =
            from outcome in evaluation.Analysis.Outcomes
            from visit in trial.MonthsOf(outcome).Index()
            select new Row([
                evaluation.Entry(outcome, visit.Index),
                evaluation.Visit(visit.Item),
                .. trial.Arms.SelectMany((_, arm) => Of(outcome, visit.Item, arm)),
            ]);
        return new(
            "Completeness of each outcome and item.",
            2,
            ["Outcome", evaluation.Visits, .. trial.Arms.Zip(evaluation.People, HeadingsOf).SelectMany(own => own)],
            [.. rows]
        )
        {
            Name = Completeness,
            Note = $"People with a value, and their share of those {Owing}. {Counts}",
        };
    }

    private bool Has(OutcomeSpec outcome, double? month, int person) =>
        !double.IsNaN(trial.ValuesOf(outcome)[trial.MonthsOf(outcome).ToList().IndexOf(month)][person]);

    private Table ByVisit()
    {
        List<OutcomeSpec>[] kinds =
        [
            [evaluation.Benefit],
            [.. evaluation.Items],
        ];
        var months = kinds
            .SelectMany(kind => kind)
            .SelectMany(trial.MonthsOf)
            .Distinct()
            .OrderBy(month => month ?? double.MaxValue);
        IEnumerable<Entry> Of(double? month, int arm)
        {
            var alive = evaluation.Alive(arm, month);
            Entry Given(List<OutcomeSpec> kind) =>
                kind.FindAll(outcome => trial.MonthsOf(outcome).Contains(month)) is [_, ..] asked
                    ? Entries.OutOf(
                        alive.Count(person => asked.TrueForAll(outcome => Has(outcome, month, person))),
                        alive.Length
                    )
                    : "–";
            return [Entries.Count(alive.Length), .. kinds.Select(Given)];
        }

        Entry[] each =
        [
            trial.Died is null ? "People" : "Alive",
            new(evaluation.Question.Effect is null ? "Utility" : evaluation.Units.Benefits) { SecondName = "%" },
            new(evaluation.Items.Count == 1 ? "Cost" : "All costs") { SecondName = "%" },
        ];
        List<Row> rows =
        [
            .. months.Select(month => new Row([
                evaluation.Visit(month),
                .. trial.Arms.SelectMany((_, arm) => Of(month, arm)),
            ])),
        ];
        var hasDash = rows.Exists(row => row.Entries.Any(entry => entry.Text == "–"));
        return new("Completeness of follow-up.", 1, [evaluation.Visits, .. trial.Arms.SelectMany(_ => each)], rows)
        {
            Name = Sheets.FollowUp,
            Spanners = ["", .. evaluation.Arms.Select(arm => new Entry(arm) { Span = each.Length })],
            Note = Wording.Sentences(
                $"People with a value, and their share of those {Owing}.",
                hasDash ? "A dash marks what was not asked then." : "",
                Counts
            ),
        };
    }
}
