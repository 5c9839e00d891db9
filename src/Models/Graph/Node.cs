using GpuCea.Models.Families;
using GpuCea.Models.Trials;
using GpuCea.Models.ValueSets;

namespace GpuCea.Models.Graph;

/// <summary>One outcome at one visit in one arm.</summary>
/// <param name="Outcome">What is modelled.</param>
/// <param name="Visit">The index of the visit among the outcome's own.</param>
/// <param name="Values">Each person's value, a cost's in money. NaN is missing, and the dead have 0.</param>
/// <param name="InFit">Whose cells inform the parameters.</param>
internal sealed record Node(Outcome Outcome, int Visit, double[] Values, bool[] InFit)
{
    private int[]? missing;
    private double[]? forms;

    public Outcome Outcome
    {
        get;
        init => (field, forms) = (value, null);
    } = Outcome;

    public double[] Values
    {
        get;
        init => (field, forms, missing) = (value, null, null);
    } = Values;

    /// <summary>The visit's time; null for what is recorded once.</summary>
    public double? Month => Outcome.Months[Visit];

    public bool IsBaseline { get; init; }

    public Coding Coding => Outcome.CodingAt(IsBaseline);

    /// <summary>The bins whose levels its regression imputes; null where it imputes values, or there is none.</summary>
    public Binning? ImputedBins => Amount is null ? null : Coding.Binning;

    public OutcomeVisit At => new(Outcome.Spec, Visit, Month, IsBaseline);

    /// <summary>The logistic regression for being off the family's point mass; null where there is none.</summary>
    public Regression? OffHurdle { get; init; }

    /// <summary>The regression of y; null where there is none.</summary>
    public Regression? Amount { get; init; }

    /// <summary>The value, off any point mass, that a node with no <see cref="Amount"/> imputes.</summary>
    public double Constant { get; init; }

    /// <summary>The same in every observed cell, so that it has no regression and predicts nothing.</summary>
    public bool IsConstant { get; init; }

    /// <summary>A selection model's logistic regression for the cell being missing.</summary>
    public Regression? Missingness { get; init; }

    /// <summary>How a utility follows from its answers; null for any other node.</summary>
    public Scoring? Scoring { get; init; }

    /// <summary>Null where nobody in the arm dies.</summary>
    public Survival? Survival { get; init; }

    /// <summary>
    /// Where the missing costs of the periods of deaths come from; null where they are ordinary use for the time lived.
    /// </summary>
    public Donors? Donors { get; init; }

    /// <summary>
    /// By person, the share of a utility's answers that are missing; null where it does not come as answers.
    /// </summary>
    public double[]? Unanswered { get; init; }

    /// <summary>The people whose cells are missing, in order.</summary>
    public int[] Missing =>
        missing ??= [.. Enumerable.Range(0, Values.Length).Where(person => double.IsNaN(Values[person]))];

    /// <summary>Each person's value as it predicts others.</summary>
    public double[] Forms => forms ??= FindForms();

    /// <summary>
    /// False for a constant, for a scored utility, and for a complete baseline that is only conditioned on.
    /// </summary>
    public bool IsModelled => OffHurdle is not null || Amount is not null;

    /// <summary>
    /// Whether each draw keeps the mean of the survivors' expected values. No estimand reads a
    /// baseline cost's or an answer's.
    /// </summary>
    public bool KeepsMean => IsModelled && !Outcome.IsAnswer && (Outcome.IsUtility || !IsBaseline);

    public bool HasPersonIntercepts => Amount is { Law.HasPersonIntercepts: true };

    /// <summary>The regressions that the node has, in the order of their parameters.</summary>
    public IEnumerable<Regression> Regressions => new[] { OffHurdle, Amount, Missingness }.OfType<Regression>();

    /// <summary>The living people whose values were recorded.</summary>
    public IEnumerable<int> Observed => Enumerable.Range(0, Values.Length).Where(IsObserved);

    /// <summary>Those of the <see cref="Observed"/> whose values say something of the living's.</summary>
    public IEnumerable<int> Ordinary => Observed.Where(person => !IsDeathPeriod(person));

    public bool Equals(Node? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => HashCode.Combine(Outcome, Visit);

    /// <summary>Its cells, without their model.</summary>
    public VisitCells Cells() =>
        new(At, Values, Missing)
        {
            Dead = Survival?.Dead,
            Survivors = Survival?.Throughout,
            HasMean = KeepsMean,
            AlwaysZero = IsConstant && Constant == 0 ? Array.FindAll(Missing, person => !IsDonated(person)) : [],
        };

    public Regression? RegressionOf(RegressionPart part) =>
        part switch
        {
            RegressionPart.Hurdle => OffHurdle,
            RegressionPart.Amount => Amount,
            RegressionPart.Missingness => Missingness,
        };

    public Node With(RegressionPart part, Regression regression) =>
        part switch
        {
            RegressionPart.Hurdle => this with { OffHurdle = regression },
            RegressionPart.Amount => this with { Amount = regression },
            RegressionPart.Missingness => this with { Missingness = regression },
        };

    public bool IsMissing(int person) => double.IsNaN(Values[person]);

    public bool IsDead(int person) => Survival is not null && Survival.Dead[person];

    public bool IsObserved(int person) => !IsMissing(person) && !IsDead(person);

    /// <summary>Whether the person lives through every period that the cell counts towards.</summary>
    public bool Survives(int person) => Survival is null || Survival.Throughout[person];

    public bool IsDeathPeriod(int person) => Survival is not null && Survival.DeathPeriod[person];

    /// <summary>Whether the cell is a living person's, outside the period of their death.</summary>
    public bool IsOrdinary(int person) => !IsDead(person) && !IsDeathPeriod(person);

    /// <summary>Whether the cell, if it is missing, is drawn from the <see cref="Donors"/>.</summary>
    public bool IsDonated(int person) => Donors is not null && IsDeathPeriod(person);

    /// <summary>As <see cref="Period.ShareLived"/>.</summary>
    public double Lived(int person) => Survival?.Lived[person] ?? 1;

    /// <summary>An imputed value as it predicts others, which for a summed measure is before it was cut short by a death.</summary>
    public double FormOf(double imputed, int person) =>
        Coding.Predictor(Outcome.IsMeasure && Lived(person) is > 0 and var lived ? imputed / lived : imputed);

    /// <summary>Whether a value is on the point mass that <see cref="OffHurdle"/> models.</summary>
    public bool IsOnHurdle(double value) => OffHurdle is not null && value == Outcome.Family.Hurdle!.Value;

    /// <summary>The node in a sentence, such as "gp at month 3 in arm control".</summary>
    public string Describe(string arm) => Describe([this], arm);

    /// <summary>The same for several visits of one outcome.</summary>
    public static string Describe(IReadOnlyList<Node> visits, string arm)
    {
        string[] months = [.. visits.Select(node => FormattableString.Invariant($"{node.Month}"))];
        var when =
            visits[0].Month is null ? ""
            : months.Length == 1 ? $" at month {months[0]}"
            : $" at months {string.Join(", ", months[..^1])} and {months[^1]}";
        return $"{visits[0].Outcome.Name}{when} in arm {arm}";
    }

    // A summed measure that a death cut short would pass for a very low score, so it stands at the others' mean.
    private double[] FindForms()
    {
        var all = Array.ConvertAll(Values, Coding.Predictor);
        if (Outcome.IsMeasure && Observed.Where(IsDeathPeriod).ToList() is [_, ..] cutShort)
        {
            var centre = Ordinary.Select(person => all[person]).DefaultIfEmpty().Average();
            cutShort.ForEach(person => all[person] = centre);
        }

        return all;
    }
}

/// <summary>The nodes of a utility's answers at its visit, and each person's scorer.</summary>
internal sealed record Scoring(int[] Answers, Scorer[] Scorers);

/// <summary>What deaths mean for a node, person by person.</summary>
/// <param name="Dead">The cell comes after the death.</param>
/// <param name="Throughout">The person lives through every period that the cell counts towards.</param>
/// <param name="DeathPeriod">
/// The cell holds what accrued in the period of their death, which the model keeps apart.
/// </param>
/// <param name="Lived">
/// The share of a survivor's answer that goes with the time lived; 1 for an outcome that does not accrue.
/// </param>
/// <param name="MonthsAnswered">That share of the months that the question asks about.</param>
/// <param name="MonthsLeft">
/// From the visit to the death, and at least 0; infinite for someone not known to have died.
/// </param>
internal sealed record Survival(
    bool[] Dead,
    bool[] Throughout,
    bool[] DeathPeriod,
    double[] Lived,
    double[] MonthsAnswered,
    double[] MonthsLeft
);
