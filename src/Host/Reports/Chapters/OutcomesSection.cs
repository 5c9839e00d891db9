using GpuCea.Documents;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using GpuCea.Phrasing;
using static GpuCea.Reports.Chapters.Sheets;

namespace GpuCea.Reports.Chapters;

/// <summary>The utilities and any other measures by visit, and the answers that the utilities came from.</summary>
internal sealed class OutcomesSection(Evaluation evaluation)
{
    public const string Heading = "Health outcomes over time";

    private static readonly string[] Eq5d =
    [
        "Mobility",
        "Self-care",
        "Usual activities",
        "Pain or discomfort",
        "Anxiety or depression",
    ];

    private readonly Trial trial = evaluation.Trial;
    private readonly List<OutcomeSpec> outcomes =
    [
        .. evaluation.Analysis.Outcomes.Where(outcome => outcome is not CostSpec),
    ];

    private bool HasVisits => outcomes.Exists(outcome => !outcome.Once);

    public Section Build()
    {
        var figure = evaluation.Benefit.Once ? null : OverTime.Benefit(evaluation);
        var subject = outcomes is [var only] ? $"the mean {evaluation.Label(only)}" : "the mean of each outcome";
        var when = HasVisits ? " at each visit" : "";
        var drawn = outcomes.Count == 1 ? "it" : evaluation.Label(evaluation.Benefit);
        var text = Wording.Sentences(
            $"{See(Utilities)} gives {subject}{when}{(figure is null ? "" : $", and {See(figure.Name!)} draws {drawn}")}.",
            trial.Dimensions.Count > 0 ? $"{See(Levels)} has the answers to each question." : ""
        );
        return new(
            HasVisits ? Heading : "Health outcomes in each arm",
            [new Paragraph(text), ByVisit(), .. figure is null ? [] : new[] { figure }, .. Answers()]
        );
    }

    private Table ByVisit()
    {
        var unadjusted = evaluation.Unadjusted;
        IEnumerable<Row> Rows(OutcomeSpec outcome)
        {
            var months = trial.MonthsOf(outcome);
            List<ByArm> means = [.. months.Select((_, visit) => evaluation.Breakdown.ValueOf(outcome, visit))];
            var notation = Precision.Of(means.SelectMany(visit => visit.All), unadjusted.Ess).Of(new Notation(3));

            return months.Select(
                (month, visit) =>
                    new Row([
                        evaluation.Entry(outcome, visit),
                        evaluation.Visit(month),
                        .. IsHeadline(outcome, month) ? unadjusted.Benefits : means[visit].Written(notation),
                    ])
            );
        }

        var isOne = outcomes.Count == 1 && HasVisits;
        var caption =
            outcomes is [UtilitySpec] ? "Mean utility"
            : isOne ? $"Mean {evaluation.Label(outcomes[0])}"
            : "Mean outcomes";
        Entry[] labels = [new("Outcome") { IsSheetOnly = isOne }, Headings.OfVisits with { IsSheetOnly = !HasVisits }];
        return new(
            $"{caption}{(HasVisits ? " by visit" : "")}.",
            2,
            [.. labels, .. new Headings(evaluation.Units).ByArm(trial.Arms)],
            [.. outcomes.SelectMany(Rows)]
        )
        {
            Name = Utilities,
            Note =
                $"Means (95% credible intervals){evaluation.Imputed}. {(trial.Died is null ? "" : "The dead count as 0. ")}"
                + $"The means are unadjusted and {evaluation.Basis.Undiscounted}.",
        };
    }

    // An effect at its last visit, or recorded once, is the very quantity that the other tables give.
    private bool IsHeadline(OutcomeSpec outcome, double? month) =>
        outcome.Name == evaluation.Question.Effect
        && evaluation.Question.Summary is MeasureSummary.Last
        && month == trial.MonthsOf(outcome).LastOrDefault(own => !(own - trial.Months[0] > evaluation.Months));

    private IEnumerable<Table> Answers()
    {
        if (trial.Dimensions.Count == 0)
        {
            return [];
        }

        var instrument = trial.ValueSetOf(evaluation.Analysis.Utility)!.Instrument;
        var isEq5d = instrument.StartsWith("EQ-5D", StringComparison.Ordinal) && trial.Dimensions.Count == Eq5d.Length;
        List<int> levels = [.. Enumerable.Range(1, trial.Dimensions.Max(dimension => dimension.Levels))];
        IEnumerable<Row> Rows(Dimension dimension, int index)
        {
            IEnumerable<Entry> Of(double[] answers, int[] alive)
            {
                var given = alive.Count(person => answers[person] > 0);
                return levels.Select(level =>
                    level > dimension.Levels
                        ? "–"
                        : Entries.OutOf(alive.Count(person => answers[person] == level), given)
                );
            }

            var label = evaluation.Labels.Of(dimension.Name);
            var name = isEq5d && label == dimension.Name ? Eq5d[index] : label;
            return trial
                .MonthsOf(evaluation.Analysis.Utility!)
                .Zip(dimension.Answers, (month, answers) =>
                    new Row([
                        evaluation.Visit(month),
                        .. trial.Arms.SelectMany((_, arm) => Of(answers, evaluation.Alive(arm, month))),
                    ])
                    {
                        Group = name,
                    }
                );
        }

        var headings = trial.Arms.SelectMany(_ =>
            levels.Select(level => new Entry($"Level {level}") { SecondName = "%" })
        );
        var table = new Table(
            $"Answers to the {(isEq5d ? instrument : "questionnaire")}, by level.",
            1,
            [Headings.OfVisits, .. headings],
            [.. trial.Dimensions.SelectMany(Rows)]
        )
        {
            Name = Levels,
            Spanners = ["", .. evaluation.Arms.Select(arm => new Entry(arm) { Span = levels.Count })],
            Note =
                $"People, and their share of those who answered the question. Level 1 is {(isEq5d ? "no problems" : "the best")}. "
                + "These are counts, with no imputation, adjustment or discounting.",
        };
        return [table];
    }
}
