using GpuCea.Models.Analyses;
using GpuCea.Models.ValueSets;

namespace GpuCea.Models.Trials;

/// <summary>
/// A trial's data, checked and cleaned. Every array has one entry per person, in the order of <paramref name="Ids"/>.
/// </summary>
/// <param name="Source">The data file's name, for messages.</param>
/// <param name="Arms">The arms' names, control first.</param>
/// <param name="Months">
/// The visits' times, increasing. The first is baseline; a trial of totals has that one alone.
/// </param>
/// <param name="Ids">The people, in an order that does not depend on the order of the file's rows.</param>
/// <param name="ArmOf">Each person's index into <paramref name="Arms"/>.</param>
/// <param name="Covariates">Each covariate that an outcome names, as its columns of the design matrix.</param>
/// <param name="Outcomes">
/// Each outcome by name, as recorded (utility, count or money), indexed by its own visit and then by person. NaN is
/// missing, and a cell that <see cref="FollowUp.IsDead"/> is 0. A utility that comes as answers is scored here
/// where they are complete.
/// </param>
internal sealed record Trial(
    string Source,
    IReadOnlyList<string> Arms,
    IReadOnlyList<double> Months,
    IReadOnlyList<string> Ids,
    int[] ArmOf,
    IReadOnlyDictionary<string, IReadOnlyList<CovariateColumn>> Covariates,
    IReadOnlyDictionary<string, double[][]> Outcomes
)
{
    /// <summary>
    /// Each person's time of death on the clock of <see cref="Months"/>, or NaN. Null where deaths are not recorded.
    /// </summary>
    public double[]? Died { get; init; }

    /// <summary>
    /// The forms of visits at or after a death that were completed before it: the month of each, by its
    /// visit's month and its person.
    /// </summary>
    public IReadOnlyDictionary<(double Visit, int Person), double> EarlyForms { get; init; } =
        new Dictionary<(double, int), double>();

    /// <summary>The names of the items that were added up from a log of events.</summary>
    public IReadOnlyList<string> Logs { get; init; } = [];

    /// <summary>Everyone has one. Null where the trial has no clusters.</summary>
    public Factor? Clusters { get; init; }

    /// <summary>
    /// The columns that a question may name, whether or not the fit did. Look one up with <see cref="Trait"/>.
    /// </summary>
    public IReadOnlyList<Trait> Traits { get; init; } = [];

    /// <summary>
    /// The columns of what is recorded once, before any cleaning. A later question may derive a column from them.
    /// </summary>
    public IReadOnlyList<Trait> OneOffColumns { get; init; } = [];

    /// <summary>The utility questionnaire's dimensions, in order; empty where the data hold only utilities.</summary>
    public IReadOnlyList<Dimension> Dimensions { get; init; } = [];

    /// <summary>
    /// The user's own value sets, by <see cref="UtilitySpec.ValueSet"/>, with their dimensions in the order of
    /// <see cref="Dimensions"/>.
    /// </summary>
    public IReadOnlyDictionary<string, ValueSet> OwnValueSets { get; init; } = new Dictionary<string, ValueSet>();

    /// <summary>Null for a run that did not keep them.</summary>
    public Origins? Origins { get; init; }

    /// <summary>The months from baseline to the last visit.</summary>
    public double Length => Months[^1] - Months[0];

    /// <summary>An analysis's own labels, and for the rest those that the files have.</summary>
    public Labelling LabelsUnder(Analysis analysis) => analysis.Labels.Over(Origins?.Labels);

    /// <summary>An arm's people, in order.</summary>
    public int[] PeopleOf(int arm) => [.. Enumerable.Range(0, ArmOf.Length).Where(person => ArmOf[person] == arm)];

    /// <summary>
    /// An analysis's outcomes, with each question of a utility that is imputed by its answers just before that utility.
    /// </summary>
    public IEnumerable<OutcomeSpec> OutcomesOf(Analysis analysis)
    {
        static OutcomeSpec Answer(UtilitySpec utility, Dimension dimension, int index) =>
            new DimensionSpec($"{utility.Name}.{dimension.Name}", utility, index)
            {
                Timing = utility.Timing,
                Covariates = utility.Covariates,
                Family = utility.Family,
            };
        IEnumerable<OutcomeSpec> Answers(OutcomeSpec outcome) =>
            outcome is UtilitySpec { IsByAnswer: true } utility
                ? Dimensions.Select((dimension, index) => Answer(utility, dimension, index))
                : [];
        return analysis.Outcomes.SelectMany(outcome => Answers(outcome).Append(outcome));
    }

    public double DeathOf(int person) => Died?[person] ?? double.NaN;

    public FollowUp FollowUpOf(OutcomeSpec outcome) => new(this, outcome);

    /// <summary>Whether an outcome was asked at the first visit.</summary>
    public bool HasBaseline(OutcomeSpec outcome) => !outcome.Once && MonthsOf(outcome)[0] == Months[0];

    public IReadOnlyList<double?> MonthsOf(OutcomeSpec outcome) => outcome.Timing.MonthsIn(Months);

    /// <summary>An outcome's entry in <see cref="Outcomes"/>, or a question's answers.</summary>
    public double[][] ValuesOf(OutcomeSpec outcome) =>
        outcome is DimensionSpec answer ? Dimensions[answer.Index].Answers : Outcomes[outcome.Name];

    public Trait? Trait(string name) =>
        Traits.FirstOrDefault(trait => trait.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>A covariate's columns of the design matrix; none for a name that is no column.</summary>
    public IReadOnlyList<CovariateColumn> TermsOf(string name) =>
        Covariates.GetValueOrDefault(name) ?? Trait(name)?.Terms ?? [];

    /// <summary>The column of the design matrix that has this name.</summary>
    public CovariateColumn ColumnOf(string term) =>
        Covariates
            .Values.Concat(Traits.Select(trait => trait.Terms))
            .SelectMany(columns => columns)
            .First(column => column.Term == term);

    public ValueSet? ValueSetOf(UtilitySpec? utility) =>
        utility?.ValueSet is not { } name ? null : OwnValueSets.GetValueOrDefault(name) ?? BuiltInValueSets.Named(name);

    public double FloorOf(UtilitySpec utility) => ValueSetOf(utility)?.Floor ?? utility.Lower;

    /// <summary>
    /// Each person's scorer. A set that varies by covariates finds them among the <see cref="Traits"/>.
    /// </summary>
    /// <exception cref="InputException">The set has no values for somebody.</exception>
    public Scorer[] Scorers(ValueSet set) =>
        [
            .. Ids.Select(
                (id, person) =>
                {
                    try
                    {
                        return set.For(name =>
                            Trait(name)?.Text(person)
                            ?? throw Codes.BadValueSet.Error($"The value set {set.Name} needs the column {name}.")
                        );
                    }
                    catch (InputException e)
                    {
                        throw Codes.BadValueSet.Error($"{Source}, person {id}: {e.Message}");
                    }
                }
            ),
        ];

    /// <summary>The trial with its complete answers scored by the utility's value set.</summary>
    public Trial ScoredBy(UtilitySpec utility)
    {
        var scorers = Scorers(ValueSetOf(utility)!);
        double Score(int visit, int person)
        {
            double[] answers = [.. Dimensions.Select(dimension => dimension.Answers[visit][person])];
            return answers.Any(double.IsNaN) ? double.NaN
                : answers[0] == 0 ? 0
                : scorers[person].Value(Array.ConvertAll(answers, answer => (int)answer));
        }

        double[][] scored =
        [
            .. Dimensions[0]
                .Answers.Select((people, visit) => people.Select((_, person) => Score(visit, person)).ToArray()),
        ];
        return this with { Outcomes = new Dictionary<string, double[][]>(Outcomes) { [utility.Name] = scored } };
    }
}

/// <summary>A number (<c>age</c>) or one level's indicator (<c>site=south</c>), with no missing value left.</summary>
internal sealed record CovariateColumn(string Term, double[] Values);

/// <summary>A column of categories. <paramref name="LevelOf"/> is −1 for a person who has none.</summary>
internal sealed record Factor(IReadOnlyList<string> Levels, int[] LevelOf)
{
    /// <summary>For each of some people, the place of their level among some levels.</summary>
    public int[] PlacesAmong(IReadOnlyList<string> levels, int[] people)
    {
        var places = levels.Index().ToDictionary(level => level.Item, level => level.Index);
        return Array.ConvertAll(people, person => places[Levels[LevelOf[person]]]);
    }
}

/// <summary>A column that has one value a person.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="Terms">It as a covariate: one number, or each level's indicator but the first's.</param>
/// <param name="Categories">Its values as categories, numbers too, for subgroups; null where they are too many.</param>
/// <param name="Blank">
/// The people who have no value, and take the whole trial's mean in <paramref name="Terms"/>.
/// </param>
internal sealed record Trait(string Name, IReadOnlyList<CovariateColumn> Terms, Factor? Categories, int[] Blank)
{
    /// <summary>A person's value; empty where they have none.</summary>
    public string Text(int person) =>
        Blank.Contains(person)
            ? ""
            : Categories?.Levels[Categories.LevelOf[person]]
                ?? FormattableString.Invariant($"{Terms[0].Values[person]}");
}

/// <summary>
/// One question's answers, 1 to <paramref name="Levels"/>, by the utility's visit and person. NaN is
/// missing, and the dead have 0.
/// </summary>
internal sealed record Dimension(string Name, int Levels, double[][] Answers);
