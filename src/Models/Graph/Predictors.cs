using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using MathNet.Numerics.Statistics;

namespace GpuCea.Models.Graph;

/// <summary>One arm's nodes and covariates as predictors: where they are, and their centres and units.</summary>
internal sealed class Predictors(
    Trial trial,
    Analysis analysis,
    IReadOnlyList<Outcome> outcomes,
    int[] people,
    IReadOnlyList<Node> nodes
)
{
    // A cost or count under a logarithm can reach about fifty times its floor.
    private const double LogReach = 4;

    private readonly Dictionary<string, Term[]> covariates = [];
    private readonly Dictionary<Outcome, double> units = [];
    private readonly double?[] centres = new double?[nodes.Count];

    public IReadOnlyList<Outcome> Outcomes => outcomes;

    public IReadOnlyList<Node> Nodes => nodes;

    public int Order => analysis.Model.Order;

    public Correlations Correlations { get; } = new(trial);

    public Term Intercept { get; } = new("intercept", TermKind.Intercept) { Known = [.. people.Select(_ => 1.0)] };

    /// <summary>Over the observed cells of some of one outcome's visits.</summary>
    public static double Unit(Node[] visits)
    {
        // A bin's score is on the scale of a standard Normal.
        var coding = visits[0].Coding;
        return visits[0].Outcome.Family.IsBinned
            ? 1
            : Unit([.. visits.SelectMany(ObservedForms)], coding.Range ?? (coding.Log is null ? 0 : LogReach));
    }

    /// <summary>Over all the outcome's visits. A scored utility's is the sum of its answers'.</summary>
    public double Unit(Outcome outcome)
    {
        if (!units.TryGetValue(outcome, out var unit))
        {
            unit = outcome.IsScored
                ? outcomes.Where(other => other.IsAnswer).Sum(Unit)
                : Unit([.. nodes.Where(node => node.Outcome == outcome)]);
            units[outcome] = unit;
        }

        return unit;
    }

    public IEnumerable<Term> Covariates(Outcome outcome) => outcome.CovariatesUnder(analysis).SelectMany(Covariate);

    /// <summary>
    /// The outcome's nodes at or before a month, latest first. What is recorded once comes before every month.
    /// </summary>
    public IEnumerable<int> UpTo(Outcome outcome, double? month)
    {
        bool IsBy(Node node) =>
            node.Outcome == outcome && (outcome.IsOneOff || node.Month <= (month ?? trial.Months[0]));
        return Enumerable.Range(0, nodes.Count).Where(n => IsBy(nodes[n])).Reverse();
    }

    /// <summary>
    /// A node about its observed mean; none for a constant. A scored utility stands as its answers, negated.
    /// </summary>
    public IEnumerable<Parent> AsParents(int n, double weight)
    {
        if (nodes[n].Scoring is { } scoring)
        {
            return scoring.Answers.SelectMany(answer => AsParents(answer, -weight));
        }

        return nodes[n].IsConstant ? [] : [new Parent(n, weight, Centre(n))];
    }

    // The standard deviation, but at least a quarter of the range that can be reached. A rarely used item has a tiny
    // standard deviation, and imputed values go beyond the observed ones; either would
    // otherwise allow enormous effects.
    private static double Unit(double[] values, double reach)
    {
        var range = values.Length == 0 ? 0 : values.Max() - values.Min();
        var unit = Math.Max(values.StandardDeviation(), Math.Max(range, reach) / 4);
        return unit > 0 ? unit : 1;
    }

    private static double[] ObservedForms(Node node) => [.. node.Ordinary.Select(person => node.Forms[person])];

    private double Centre(int n) => centres[n] ??= ObservedForms(nodes[n]).DefaultIfEmpty().Average();

    private Term[] Covariate(string name)
    {
        if (!covariates.TryGetValue(name, out var terms))
        {
            terms = [.. trial.TermsOf(name).Select(Covariate).OfType<Term>()];
            covariates[name] = terms;
        }

        return terms;
    }

    private Term? Covariate(CovariateColumn column)
    {
        var values = Array.ConvertAll(people, person => column.Values[person]);
        return values.All(value => value == values[0])
            ? null
            : new Term(column.Term, TermKind.Covariate)
            {
                Known = values,
                Centre = values.Average(),
                Unit = Unit(values, reach: 0),
            };
    }
}
