using GpuCea.Models.Families;

namespace GpuCea.Models.Graph;

/// <summary>One outcome at one visit in one arm.</summary>
/// <param name="Outcome">What is modelled.</param>
/// <param name="Visit">The visit's index; 0 for a one-off cost.</param>
/// <param name="Month">The visit's time; null for a one-off cost.</param>
/// <param name="Values">Each person's utility or cost in money. NaN is missing.</param>
/// <param name="InFit">Whose cells inform the parameters.</param>
/// <param name="Weight">What a value counts towards the person's total cost or QALYs, after discounting.</param>
internal sealed record Node(Outcome Outcome, int Visit, double? Month, double[] Values, bool[] InFit, double Weight)
{
    /// <summary>The logistic regression for being off the family's point mass; null where there is none.</summary>
    public Regression? OffHurdle { get; init; }

    /// <summary>The regression of y; null where the value is <see cref="Constant"/>.</summary>
    public Regression? Amount { get; init; }

    /// <summary>The value, off any point mass, of a node with no <see cref="Amount"/>.</summary>
    public double Constant { get; init; }

    /// <summary>A selection model's logistic regression for the cell being missing.</summary>
    public Regression? Missingness { get; init; }

    public bool IsConstant => OffHurdle is null && Amount is null;

    public bool IsBaseline { get; init; }

    /// <summary>The regressions that the node has, in the order of their parameters.</summary>
    public IEnumerable<Regression> Regressions => new[] { OffHurdle, Amount, Missingness }.OfType<Regression>();

    public bool IsMissing(int person) => double.IsNaN(Values[person]);

    /// <summary>Whether a value is on the point mass that <see cref="OffHurdle"/> models.</summary>
    public bool IsOnHurdle(double value) => OffHurdle is not null && value == Outcome.Family.Hurdle!.Value;

    /// <summary>The node in a sentence, such as "gp at month 3 in arm control".</summary>
    public string Describe(string arm) => Describe([this], arm);

    /// <summary>The same for several visits of one outcome.</summary>
    public static string Describe(IReadOnlyList<Node> visits, string arm)
    {
        string[] months = [.. visits.Select(node => FormattableString.Invariant($"{node.Month}"))];
        var when = visits[0].Month is null ? "" : months.Length == 1 ? $" at month {months[0]}" : $" at months {string.Join(", ", months[..^1])} and {months[^1]}";
        return $"{visits[0].Outcome.Name}{when} in arm {arm}";
    }
}

/// <summary>A linear predictor and its law. Its parameters are the terms' coefficients and then the spread.</summary>
/// <param name="Law">The response's distribution.</param>
/// <param name="Terms">The terms, the intercept first.</param>
/// <param name="Spread">The law's other parameter, if it has one.</param>
/// <param name="FirstParameter">The intercept's index in the arm's parameters.</param>
internal sealed record Regression(Law Law, IReadOnlyList<Term> Terms, Spread? Spread, int FirstParameter)
{
    /// <summary>A term whose coefficient the user has fixed at its <see cref="Term.PriorMean"/>.</summary>
    public Term? Offset { get; init; }

    public int ParameterCount => Terms.Count + (Spread is null ? 0 : 1);

    public IEnumerable<Term> TermsAndOffset => Offset is null ? Terms : Terms.Append(Offset);
}

/// <summary>Coefficient × (predictor − Centre), with a N(PriorMean, PriorSd²) prior on the coefficient.</summary>
/// <param name="Name">The coefficient's name in parameters.csv.</param>
/// <param name="Covariate">Each person's predictor, where it is a covariate or the intercept's 1.</param>
/// <param name="Parent">Otherwise the index of the node whose predictor form it is.</param>
/// <param name="Centre">The constant taken off the predictor.</param>
internal sealed record Term(string Name, double[]? Covariate, int? Parent, double Centre)
{
    public double PriorMean { get; init; }

    public double PriorSd { get; init; }
}
