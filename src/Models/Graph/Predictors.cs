using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using MathNet.Numerics.Statistics;

namespace GpuCea.Models.Graph;

/// <summary>The terms that every variant's regressions are made from.</summary>
internal sealed class Predictors(Trial trial, Analysis analysis, ArmCells cells, IReadOnlyList<Node> nodes)
{
    // A cost or count under a logarithm can reach about fifty times its floor.
    private const double LogReach = 4;

    // Utilities fall, and costs rise, mostly in the last half year of life. The unit lets the term move a log cost by about 1.
    private const double MonthsOfDecline = 6,
        NearDeathUnit = 0.4;

    private readonly Dictionary<string, Term[]> covariates = [];

    public IReadOnlyList<Node> Nodes => nodes;

    public Term Intercept { get; } =
        new("intercept", TermKind.Intercept) { Known = [.. cells.People.Select(_ => 1.0)] };

    /// <summary>
    /// A predictor's standard deviation, but at least a quarter of the range that it can reach. A rarely used item has a tiny
    /// standard deviation, and imputed values go beyond the observed ones; either would otherwise allow enormous effects.
    /// </summary>
    public static double Unit(double[] values, Outcome? outcome = null)
    {
        var reach = outcome?.Coding.Range ?? (outcome?.Coding.Log is not null ? LogReach : 0);
        var range = values.Length == 0 ? 0 : values.Max() - values.Min();
        var unit = Math.Max(values.StandardDeviation(), Math.Max(range, reach) / 4);
        return unit > 0 ? unit : 1;
    }

    public static double Nearness(double monthsLeft) => Math.Exp(-monthsLeft / MonthsOfDecline);

    public static double[] ObservedForms(Node node) => [.. node.Ordinary.Select(person => node.Forms[person])];

    /// <summary>The terms of an outcome's covariates that are columns of the data, and that vary in the arm.</summary>
    public IEnumerable<Term> Covariates(Outcome outcome) => analysis.CovariatesOf(outcome.Spec).SelectMany(Covariate);

    /// <summary>exp(−months to death / 6); none where nobody dies later who has an ordinary cell.</summary>
    public IEnumerable<Term> NearDeath(Node node, IEnumerable<Node> sharing)
    {
        bool HasDying(Node each) =>
            each.Survival?.MonthsLeft.Where((_, person) => !each.IsDead(person) && !each.IsDeathPeriod(person))
                .Any(double.IsFinite) == true;

        if (sharing.Any(HasDying))
        {
            var nearness = Array.ConvertAll(node.Survival!.MonthsLeft, Nearness);
            yield return new Term("near_death", TermKind.NearDeath) { Known = nearness, Unit = NearDeathUnit };
        }
    }

    /// <summary>The outcome's nodes at or before a month, latest first. What is recorded once comes before every month.</summary>
    public IEnumerable<int> UpTo(Outcome outcome, double? month) =>
        Enumerable
            .Range(0, nodes.Count)
            .Where(n =>
                nodes[n].Outcome == outcome && (outcome.IsOneOff || nodes[n].Month <= (month ?? trial.Months[0]))
            )
            .Reverse();

    /// <summary>A node about its observed mean; none for a constant. A scored utility stands as its answers, each step down counting −1.</summary>
    public IEnumerable<Parent> AsParents(int n, double weight = 1) =>
        nodes[n].Scoring is { } scoring ? scoring.Answers.SelectMany(answer => AsParents(answer, -weight))
        : nodes[n].IsConstant ? []
        : [new Parent(n, weight, ObservedForms(nodes[n]).DefaultIfEmpty().Average())];

    /// <summary>The term of one node; none for a constant.</summary>
    public IEnumerable<Term> Of(string name, TermKind kind, int n)
    {
        if (AsParents(n).ToArray() is { Length: > 0 } parents)
        {
            yield return new Term(name, kind)
            {
                Parents = parents,
                Unit = parents.Sum(parent => Unit(ObservedForms(nodes[parent.Node]), nodes[parent.Node].Outcome)),
            };
        }
    }

    private Term[] Covariate(string name)
    {
        if (!covariates.TryGetValue(name, out var terms))
        {
            terms = covariates[name] = [
                .. from column in trial.TermsOf(name)
                let values = cells.Own(column.Values)
                where values.Any(value => value != values[0])
                select new Term(column.Term, TermKind.Covariate)
                {
                    Known = values,
                    Centre = values.Average(),
                    Unit = Unit(values),
                },
            ];
        }

        return terms;
    }
}
