using GpuCea.Models.Families;
using GpuCea.Models.Laws;
using static System.FormattableString;

namespace GpuCea.Models.Graph;

/// <summary>One parameter of a model, in words.</summary>
/// <param name="Arm">The arm.</param>
/// <param name="Outcome">What is modelled.</param>
/// <param name="Months">The visits that share the parameter; none for what is recorded once.</param>
/// <param name="Part">Which of the outcome's regressions: "value", "hurdle" or "missingness".</param>
/// <param name="Law">That regression's distribution and link.</param>
/// <param name="Term">Its name in parameters.csv. The row "cluster=*" stands for every cluster's intercept.</param>
/// <param name="MadeFrom">What its predictor is made from, or else what the parameter is.</param>
/// <param name="Prior">Its prior, on the scale of parameters.csv.</param>
internal sealed record TermRow(
    string Arm,
    string Outcome,
    IReadOnlyList<double> Months,
    string Part,
    string Law,
    string Term,
    string MadeFrom,
    string Prior
);

/// <summary>A model's terms as a table. Every word comes from the graph, so the table shows what is fitted.</summary>
internal static class TermTable
{
    /// <summary>
    /// By arm, then outcome as listed, then visit and part. A constant, or a scored utility, has no rows.
    /// </summary>
    public static List<TermRow> Of(ModelGraph model) =>
        [.. model.Arms.SelectMany(arm => model.Outcomes.SelectMany(outcome => Rows(arm, outcome)))];

    private static IEnumerable<TermRow> Rows(ArmGraph arm, Outcome outcome)
    {
        var regressions = arm.SharedRegressions().Where(shared => shared.Outcome == outcome);
        foreach (var shared in regressions.OrderBy(shared => shared.Nodes[0].Visit).ThenBy(shared => shared.Part))
        {
            double[] months = [.. shared.Nodes.Select(node => node.Month).OfType<double>()];
            var law = Name(shared.Regressions[0].Law) + (BinsOf(shared) is { } bins ? $", on {bins.Levels} bins" : "");
            foreach (var (term, madeFrom, prior) in Parameters(arm, shared))
            {
                yield return new(arm.Name, outcome.Name, months, Name(shared.Part), law, term, madeFrom, prior);
            }
        }

        foreach (var delta in arm.Deltas.Where(delta => delta.Outcome == outcome))
        {
            yield return new(
                arm.Name,
                outcome.Name,
                [.. outcome.Months.OfType<double>()],
                Name(RegressionPart.Amount),
                Name(outcome.Family.Law),
                arm.Parameters[delta.Parameter].Term,
                $"whether it is missing at exactly {delta.MissingVisits} of the person's visits",
                $"U(0, {Number(delta.Upper)})"
            );
        }
    }

    private static IEnumerable<(string Term, string MadeFrom, string Prior)> Parameters(
        ArmGraph arm,
        SharedRegression shared
    )
    {
        var first = shared.Regressions[0];
        foreach (var (t, term) in first.Terms.Index())
        {
            var prior = $"N({Number(term.PriorMean)}, {Number(term.PriorSd)}²)";
            yield return (term.Name, MadeFrom(arm, shared, regression => regression.Terms[t]), prior);
        }

        if (first.Offset is { } offset)
        {
            var madeFrom = MadeFrom(arm, shared, regression => regression.Offset!);
            yield return (first.Prefix + offset.Name, madeFrom, $"fixed at {Number(offset.PriorMean)}");
        }

        for (var spread = first.FirstSpread; spread < first.ClusterSd; spread++)
        {
            var meaning =
                BinsOf(shared) is { } bins
                    ? $"the width of the bin of {Range(bins.Bins[spread - first.FirstSpread + 1])}"
                : first.Law is OrdinalLaw ? "the distance between two cuts"
                : "the law's spread";
            yield return (arm.Parameters[spread].Term, meaning, Prior(first.Spread!, spread - first.FirstSpread));
        }

        if (first.Clusters is { } clusters)
        {
            var sd = arm.Parameters[first.ClusterSd].Term;
            yield return (sd, "the spread of the clusters", LogNormal(clusters.LogMean, clusters.LogSd));
            yield return (first.Prefix + "cluster=*", $"which of {clusters.Names.Count} clusters", $"N(0, {sd}²)");
        }
    }

    private static Binning? BinsOf(SharedRegression shared) =>
        shared.Part is RegressionPart.Amount ? shared.Nodes[0].ImputedBins : null;

    private static string Range(double[] bin) =>
        bin[0] == bin[^1] ? Invariant($"{bin[0]:G6}") : Invariant($"{bin[0]:G6} to {bin[^1]:G6}");

    private static string MadeFrom(ArmGraph arm, SharedRegression shared, Func<Regression, Term> termOf)
    {
        var terms = Array.ConvertAll(shared.Regressions, regression => termOf(regression));
        return terms[0].Kind switch
        {
            TermKind.Intercept => "1",
            TermKind.Visit => "whether it is this visit",
            TermKind.Covariate => $"the covariate {terms[0].Stem}",
            TermKind.NearDeath => $"exp(−months to death / {Number(terms[0].Decline)})",
            TermKind.Own or TermKind.Other or TermKind.Summary => OfOutcomes(arm, shared.Nodes, terms),
        };
    }

    // Such as "the observed gp and nurse at earlier visits".
    private static string OfOutcomes(ArmGraph arm, Node[] visits, Term[] terms)
    {
        IEnumerable<Node> Parents(Term term) =>
            term.Parents.Concat(term.Pasts.SelectMany(past => past)).Select(parent => arm.Nodes[parent.Node]);

        var links = visits
            .Zip(terms)
            .SelectMany(own => Parents(own.Second).Select(parent => (own.First, parent)))
            .ToList();
        string[] names = [.. links.Select(link => link.parent.Outcome.Name).Distinct()];
        var list = names.Length == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";
        var observed = terms.Any(term => term.Pasts.Length > 0) ? "the observed " : "";
        var isFirstOnly = terms[0].Stem.StartsWith("first.", StringComparison.Ordinal) && terms[0].Kind is TermKind.Own;
        return observed
            + list
            + When(links)
            + (isFirstOnly ? Invariant($", for month {links[0].First.Month} alone") : "");
    }

    private static string When(List<(Node Child, Node Parent)> links)
    {
        if (links[0].Parent.Outcome.IsOneOff)
        {
            return "";
        }

        if (links[0].Child.Outcome.IsOneOff)
        {
            return " at baseline";
        }

        static int Lag(Node child, Node parent) =>
            parent.Outcome.Months.Count(month => month > parent.Month && month <= child.Month);
        return links.Select(link => Lag(link.Child, link.Parent)).Distinct().ToArray() switch
        {
            [0] when links.TrueForAll(link => link.Child.Month == link.Parent.Month) => " at this visit",
            [0] => " as last asked",
            [1] => " at the previous visit",
            [2] => " two visits before",
            _ => " at earlier visits",
        };
    }

    private static string Prior(Spread spread, int which) =>
        spread.Prior switch
        {
            SpreadPrior.Uniform => $"U(0, {Number(spread.Upper)})",
            SpreadPrior.BelowBetaBound => "U(0, √(m(1 − m))), m = logistic(intercept)",
            SpreadPrior.LogNormal => LogNormal(spread.LogMeanOf(which), spread.LogSdOf(which))
                + (spread.Shape is { } shape ? $", stretch {Number(shape.StretchLogSd)}" : ""),
        };

    private static string LogNormal(double logMean, double logSd) =>
        $"log-normal(median {Number(Math.Exp(logMean))}, log-sd {Number(logSd)})";

    // Three significant digits, with no exponent for the sizes that priors have.
    private static string Number(double value) =>
        Math.Abs(value) >= 100 ? Invariant($"{value:0}") : Invariant($"{value:G3}");

    private static string Name(RegressionPart part) =>
        part switch
        {
            RegressionPart.Hurdle => "hurdle",
            RegressionPart.Amount => "value",
            RegressionPart.Missingness => "missingness",
        };

    private static string Name(Law law) =>
        law.Code switch
        {
            LawCode.Normal => "Normal",
            LawCode.Student => "Student t",
            LawCode.LogNormal => "log-normal",
            LawCode.GammaBySd or LawCode.GammaByShape => "Gamma, log link",
            LawCode.BetaBySd or LawCode.BetaByPrecision => "Beta, logit link",
            LawCode.Poisson => "Poisson, log link",
            LawCode.PoissonMixed => "Poisson with person intercepts, log link",
            LawCode.NegativeBinomial => "negative binomial, log link",
            LawCode.Bernoulli => "logistic",
            LawCode.Ordinal => "ordered logistic",
        };
}
