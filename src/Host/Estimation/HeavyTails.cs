using GpuCea.Diagnostics;
using GpuCea.Economics;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Sampling;

namespace GpuCea.Estimation;

/// <summary>
/// Finds mean costs that a handful of draws carry, and the node whose imputations those draws come from.
/// </summary>
internal static class HeavyTails
{
    private const double Implausible = 100;

    /// <summary>
    /// Nodes whose imputations dwarf all that was observed. When they do so in many draws, the
    /// tail does not look heavy.
    /// </summary>
    public static IEnumerable<Finding> Runaways(ModelGraph model, IReadOnlyList<double[]> imputedTotals) =>
        model
            .Outcomes.Where(outcome => outcome.IsCost)
            .Select(item => Runaway(model, item, imputedTotals))
            .OfType<Finding>();

    /// <param name="model">The model.</param>
    /// <param name="imputedTotals">By arm, node and draw.</param>
    /// <param name="estimands">The same draws' estimands.</param>
    public static IEnumerable<Finding> Findings(
        ModelGraph model,
        IReadOnlyList<float[][]> imputedTotals,
        IEnumerable<Variable<EstimandName>> estimands
    ) =>
        from cost in estimands
        where cost.Name.Quantity is Quantity.Cost
        let k = ParetoTail.KHat(cost.Draws)

        // One or two enormous draws hardly move k̂, but they leave the sd wider than the whole 95% interval.
        where k > ParetoTail.Unreliable || cost.Summary.Sd > cost.Summary.Upper - cost.Summary.Lower
        group (Cost: cost, K: k) by Culprit(model, imputedTotals, cost) into node
        let worst = node.MaxBy(found => found.Cost.Summary.Sd)
        select Codes.HeavyTail.Says(
            Warning(
                node.Key,
                worst.Cost,
                worst.K,
                node.Select(found => found.Cost.Name.Estimand.ToString().ToLowerInvariant()).Distinct()
            )
        );

    private static Finding? Runaway(ModelGraph model, Outcome item, IReadOnlyList<double[]> imputedTotals)
    {
        var nodes =
            from arm in model.Arms.Index()
            from n in model.NodesOf(item)
            let node = arm.Item.Nodes[n]
            select (
                Arm: arm.Item.Name,
                Node: node,
                Mean: imputedTotals[arm.Index][n] / Math.Max(node.Missing.Length, 1)
            );
        var largest = nodes.Max(each => each.Node.Values.Max());
        var worst = nodes.MaxBy(each => each.Mean);
        if (!(largest > 0 && worst.Mean > Implausible * largest))
        {
            return null;
        }

        var message =
            $"Heavy tail: the imputed costs of {worst.Node.Describe(worst.Arm)} "
            + FormattableString.Invariant($"average {worst.Mean:G3}, and the largest ever observed is {largest:G6}. ")
            + "Nothing was trimmed, so do not rely on the costs. "
            + "Give that item fewer predictors, narrower priors or another family.";
        return Codes.HeavyTail.Says(message).Of(item.Name);
    }

    private static string Warning(string node, Variable<EstimandName> cost, double k, IEnumerable<string> estimands) =>
        $"Heavy tail: a few extreme imputations of {node} weigh on the mean cost of arm {cost.Name.Arm} "
        + FormattableString.Invariant($"(mean {cost.Summary.Mean:G5}, median {cost.Summary.Median:G5}, ")
        + FormattableString.Invariant($"Pareto k {k:0.00}; estimands: {string.Join(", ", estimands)}). ")
        + "Nothing was trimmed. Prefer the median, or give that item fewer predictors, "
        + "narrower priors or another family.";

    // The node that is furthest from its median, in money per person, in the estimand's most extreme draw.
    private static string Culprit(ModelGraph model, IReadOnlyList<float[][]> imputedTotals, Variable<EstimandName> cost)
    {
        var extreme = Enumerable.Range(0, cost.Draws.Length).MaxBy(i => Math.Abs(cost.Draws[i] - cost.Summary.Median));
        double Excess(int arm, int n)
        {
            var column = imputedTotals[arm][n];
            return Math.Abs(column[extreme] - Summariser.Describe(column).Median) / model.Arms[arm].People.Length;
        }

        // Only the adjusted estimand reads baseline costs and other arms.
        var adjusted = cost.Name.Estimand is Estimand.Adjusted;
        return (
            from arm in model.Arms.Index()
            from node in arm.Item.Nodes.Index()
            where node.Item.Outcome.IsCost && (adjusted || (arm.Item.Name == cost.Name.Arm && !node.Item.IsBaseline))
            orderby Excess(arm.Index, node.Index) descending
            select node.Item.Describe(arm.Item.Name)
        ).First();
    }
}
