using GpuCea.Documents;
using GpuCea.Input;
using GpuCea.Input.Drafts;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using GpuCea.Phrasing;
using static GpuCea.Phrasing.Units;
using static GpuCea.Reports.Chapters.Sheets;

namespace GpuCea.Reports.Chapters;

/// <summary>Who took part: their characteristics at baseline, their clusters and their deaths.</summary>
internal sealed class ParticipantsSection(Evaluation evaluation)
{
    // A number with more values than this has a mean, and a category with more is not listed.
    private const int MostNumberedLevels = 5,
        MostLevels = 15;

    private readonly Trial trial = evaluation.Trial;
    private readonly Labelling labels = evaluation.Labels;
    private readonly List<int[]> columns = [.. evaluation.People, [.. evaluation.People.SelectMany(arm => arm)]];

    public Section Build() =>
        new(
            "Participants",
            [
                new Paragraph(
                    Wording.Sentences($"{See(Baseline)} describes the participants at baseline.", Clusters(), Died())
                ),
                Characteristics(),
                .. trial.Died is null ? [] : new[] { DeathsTable() },
            ]
        );

    /// <summary>The notation that gives some recorded values' mean about three digits.</summary>
    public static Notation NotationOf(double size) =>
        new(
            Math.Abs(size) switch
            {
                < 1 => 3,
                < 10 => 2,
                < 1000 => 1,
                _ => 0,
            }
        );

    private string Clusters()
    {
        if (trial.Clusters is not { } clusters || evaluation.Intraclass is not [var cost, var benefit])
        {
            return "";
        }

        var counts = evaluation.Arms.Select((arm, a) => $"{ClustersOf(evaluation.People[a], clusters)} in {arm}");
        return $"They came from {Count(ClustersOf(columns[^1], clusters), "cluster")} "
            + $"({labels.Of(evaluation.Analysis.Data.Cluster!)}): {List(counts)}. "
            + $"Within arms, the intraclass correlation was {Number(cost.Correlation, 3)} for cost and "
            + $"{Number(benefit.Correlation, 3)} for {evaluation.Units.Benefits}.";
    }

    private static int ClustersOf(int[] people, Factor clusters) =>
        people.DistinctBy(person => clusters.LevelOf[person]).Count();

    private string Died() =>
        trial.Died is null
            ? ""
            : $"Within {Plain(evaluation.Months)} months, {Count(evaluation.Deaths().Sum(), "person", "people")} died ({See(Deaths)}).";

    private Table Characteristics()
    {
        Entry Heading(string name) => new(name) { SecondName = "in brackets" };

        List<Row> rows =
        [
            Row("People", people => Entries.Count(people.Length)),
            .. Traits().SelectMany(Rows),
            .. Outcomes(),
        ];
        return new(
            "Baseline characteristics.",
            1,
            ["Characteristic", .. evaluation.Arms.Append("All").Select(Heading)],
            rows
        )
        {
            Name = Baseline,
            Note = Wording.Sentences(
                "As recorded, with no imputation, adjustment or discounting.",
                "Means and standard deviations (SD) are of those with a value.",
                evaluation.Items.Exists(trial.HasBaseline)
                    ? "Baseline cost is the sum of the items as they were asked, among those who gave them all."
                    : ""
            ),
        };
    }

    // A spare column may have been filled in after randomisation, so only a few plain names are taken on trust.
    private IEnumerable<Trait> Traits()
    {
        var (analysis, question) = (evaluation.Analysis, evaluation.Question);
        var named = NamedColumns
            .Traits(analysis with { Economics = question with { Only = null } })
            .Select(column => column.Name);
        var usual = trial.Traits.Select(trait => trait.Name).Where(name => Vocabulary.Demographic.IsMatch(name));
        var found = named.Concat(usual).Where(name => !Spelling.Same(name, analysis.Data.Cluster ?? ""));
        return (question.Describe.Count > 0 ? question.Describe : found).Select(trial.Trait).OfType<Trait>().Distinct();
    }

    private IEnumerable<Row> Rows(Trait trait)
    {
        var (name, blank) = (labels.Of(trait.Name), trait.Blank.ToHashSet());

        // Sites and ethnic groups are often numbered, and have no mean.
        var isCoded =
            Vocabulary.Demographic.IsMatch(trait.Name)
            && !trait.Name.StartsWith("age", StringComparison.OrdinalIgnoreCase);
        var isNumber = trait.Terms is [var only] && only.Term == trait.Name && !isCoded;
        if (isNumber && !(trait.Categories?.Levels.Count <= MostNumberedLevels))
        {
            return Measured(
                name,
                person => blank.Contains(person) ? double.NaN : trait.Terms[0].Values[person],
                notation: null
            );
        }

        if (trait.Categories is not { Levels.Count: <= MostLevels } factor)
        {
            return
            [
                Row($"{name}, number of categories", people =>
                    Entries.Count(people.Where(person => !blank.Contains(person)).DistinctBy(trait.Text).Count())
                ),
            ];
        }

        var levels = factor.Levels.Select(
            (level, index) =>
                Share($"{name}: {evaluation.Level(trait.Name, level)}", person => factor.LevelOf[person] == index)
        );
        return [.. levels, .. Missing(name, blank.Contains)];
    }

    private IEnumerable<Row> Outcomes()
    {
        var scores = evaluation.Analysis.Outcomes.Where(outcome =>
            outcome is not CostSpec && trial.HasBaseline(outcome)
        );
        IEnumerable<Row> Score(OutcomeSpec outcome) =>
            Measured(
                evaluation.Entry(outcome).Text,
                person => trial.ValuesOf(outcome)[0][person],
                outcome is UtilitySpec ? new(3) : null
            );

        var items = evaluation.Items.FindAll(trial.HasBaseline);
        double Cost(int person) => items.Sum(item => item.Price * trial.ValuesOf(item)[0][person]);
        var money = evaluation.Units.NotationFor(
            columns[^1].Select(Cost).Where(double.IsFinite).DefaultIfEmpty().Average()
        );
        return [.. scores.SelectMany(Score), .. items.Count == 0 ? [] : Measured("Baseline cost", Cost, money)];
    }

    private IEnumerable<Row> Measured(string name, Func<int, double> value, Notation? notation)
    {
        List<double> Known(int[] people) => [.. people.Select(value).Where(double.IsFinite)];

        notation ??= NotationOf(Known(columns[^1]).Select(Math.Abs).DefaultIfEmpty().Average());
        return
        [
            Row($"{name}, mean (SD)", people => Entries.MeanAndSd(Known(people), notation)),
            .. Missing(name, person => double.IsNaN(value(person))),
        ];
    }

    private IEnumerable<Row> Missing(string name, Func<int, bool> lacks) =>
        columns[^1].Any(lacks) ? [Share($"{name}: missing", lacks)] : [];

    private Row Share(string name, Func<int, bool> test) =>
        Row($"{name}, n (%)", people => Entries.OutOf(people.Count(test), people.Length));

    private Row Row(string name, Func<int[], Entry> entry) => new([name, .. columns.Select(entry)]);

    private Table DeathsTable()
    {
        var (results, deaths) = (evaluation.Results, evaluation.Deaths());
        Row Of(string name, int arm)
        {
            var people = evaluation.People[arm].Length;
            var difference = arm == 0 ? null : new Contrast(results, arm).LifeYears;
            return new(
                name,
                Entries.Count(people),
                Entries.OutOf(deaths[arm], people),
                results.LifeYears.ElementAtOrDefault(arm) ?? "",
                difference ?? ""
            );
        }

        var adjusted = evaluation.Question is { Estimand: Estimand.Adjusted, AdjustFor: [_, ..] columns }
            ? $"adjusted for {List(columns.Select(labels.Of))}"
            : "unadjusted";
        var discounted =
            evaluation.Months > 12 && evaluation.Question.DiscountQalys > 0
                ? $"discounted at {Plain(100 * evaluation.Question.DiscountQalys)}% a year after the first year"
                : "undiscounted";
        return new(
            $"Deaths and life-years over {Plain(evaluation.Months)} months.",
            1,
            [
                "Arm",
                "People",
                new("Deaths", "(%)") { SheetText = "Deaths", SecondName = "%" },
                Headings.LifeYears,
                $"Difference from {evaluation.Arms[0]}",
            ],
            [.. evaluation.Arms.Select(Of)]
        )
        {
            Name = Deaths,
            Note = $"Life-years are means per person (95% credible intervals), {adjusted} and {discounted}.",
        };
    }
}
