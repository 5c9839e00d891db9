using GpuCea.Economics;
using GpuCea.Economics.Research;
using GpuCea.Models.Analyses;
using GpuCea.Sampling;

namespace GpuCea.Estimation;

// The economics cannot see a fit, so each of these hands one of its parts what it needs of one.

internal static class FitEconomics
{
    extension(CostEffectiveness)
    {
        public static CostEffectiveness Of(Fit fit) => Results(fit.Estimates.Estimands, fit.Analysis.Economics);

        /// <summary>
        /// Under the question's headline estimand. A measure of which less is better stands negated as the QALYs.
        /// </summary>
        public static CostEffectiveness Of(IReadOnlyList<Variable<EstimandName>> estimands, EconomicsSpec question) =>
            Results(estimands, question);
    }

    private static CostEffectiveness Results(IReadOnlyList<Variable<EstimandName>> estimands, EconomicsSpec question)
    {
        var headline = estimands.Where(each => each.Name.Estimand == question.Estimand).ToList();
        ArmDraws Arm(Variable<EstimandName> cost)
        {
            var benefit = headline.First(other => other.Name.IsBenefit && other.Name.Arm == cost.Name.Arm).Draws;
            var better = question.LowerIsBetter ? Array.ConvertAll(benefit, draw => -draw) : benefit;
            return new ArmDraws(cost.Name.Arm, cost.Draws, better);
        }

        return new([.. headline.Where(each => each.Name.Quantity is Quantity.Cost).Select(Arm)]);
    }
}

internal static class FitCounting
{
    extension(Counting)
    {
        public static Counting Of(Fit fit) => new(fit.Cells, fit.Analysis.Economics);
    }
}

internal static class FitItemCosts
{
    extension(ItemCosts)
    {
        public static ItemCosts Of(Fit fit) =>
            new(fit.Completed(), fit.Analysis.Economics, fit.Estimates.ImputedTotals);
    }
}

internal static class FitResearch
{
    extension(ValueOfResearch)
    {
        /// <param name="fit">The fit.</param>
        /// <param name="results">Its draws.</param>
        /// <param name="decisions">The decision at each threshold.</param>
        public static ValueOfResearch Of(Fit fit, CostEffectiveness results, IReadOnlyList<Decision> decisions)
        {
            var question = fit.Analysis.Economics;
            var effectiveDraws = fit
                .Estimates.Estimands.Where(each => each.Name.IsIncrement && each.Name.Estimand == question.Estimand)
                .Where(each => each.Summary.Sd > 0 && double.IsFinite(each.Summary.EssBulk))
                .Select(each => each.Summary.EssBulk)
                .Append(results.Arms[0].Costs.Length)
                .Min();
            return new(fit.Completed(), question, results, Learnable.Of(fit), decisions, effectiveDraws);
        }
    }
}
