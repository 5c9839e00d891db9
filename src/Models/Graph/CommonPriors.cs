using GpuCea.Models.Families;

namespace GpuCea.Models.Graph;

/// <summary>
/// Centres the priors of each arm's ordered logistic regressions on a <see cref="CommonFit"/>, by empirical Bayes. The
/// arms then learn from each other what predicts what, and the shape of a tail, and are still sampled apart.
/// </summary>
internal static class CommonPriors
{
    // How far an arm is expected to lie from the common fit: at a visit, on the logit scale; and in an effect, as a
    // share of the effect's own prior sd.
    private const double VisitSd = 0.25,
        ShareOfEffectSd = 0.3;

    // A departure's square counts as real beyond this many times what chance would give.
    private const double BeyondChance = 2;

    public static List<ArmGraph> Apply(List<ArmGraph> arms, Func<Family, bool> borrows)
    {
        var nodes = arms.ConvertAll(arm => arm.Nodes.ToArray());
        var alike =
            from arm in arms.Index()
            from shared in arm.Item.SharedRegressions()
            where shared.Part is RegressionPart.Amount && borrows(shared.Outcome.Family)
            group (Arm: arm.Index, Shared: shared) by (shared.Outcome, shared.Nodes[0].Visit);
        var groups = alike.ToArray();
        var fits = Cores.Map(groups.Length, null, g => new CommonFit([
            .. groups[g].Select(own => (arms[own.Arm], own.Shared)),
        ]));
        foreach (var (regressions, fit) in groups.Zip(fits))
        {
            foreach (var (place, (arm, shared)) in regressions.Index())
            {
                foreach (var node in shared.Nodes)
                {
                    var centred = Centred(node.Amount!, fit, place);
                    nodes[arm][Array.IndexOf(nodes[arm], node)] = node with { Amount = centred };
                }
            }
        }

        return [.. arms.Select((arm, a) => arm with { Nodes = nodes[a] })];
    }

    // The intercept keeps its wide prior, about the arm's own, so the treatment's effect on the level is not shrunk.
    private static Regression Centred(Regression regression, CommonFit fit, int place)
    {
        Term Centre(Term term)
        {
            if (term.Kind is TermKind.Intercept)
            {
                return term with { PriorMean = fit.Intercepts[place] };
            }

            var effect = fit.Effect(term, place);
            var expected =
                term.Kind is TermKind.Visit
                    ? VisitSd * VisitSd
                    : Math.Pow(ShareOfEffectSd * term.PriorSd, 2) + effect.Variance;
            var seen = Math.Max(effect.Departure * effect.Departure - BeyondChance * effect.ChanceVariance, 0);
            return term with { PriorMean = effect.Estimate, PriorSd = Math.Sqrt(expected + seen) };
        }

        return regression with
        {
            Terms = [.. regression.Terms.Select(Centre)],
            Spread = regression.Spread is { } gaps ? gaps with { Shape = fit.Shapes[place] } : null,
            IsCentred = true,
        };
    }
}
