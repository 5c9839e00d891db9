using GpuCea.Models.Analyses;
using GpuCea.Sampling;

namespace GpuCea.Economics;

/// <summary>The choice between arms at one threshold.</summary>
/// <param name="Threshold">What a QALY is worth.</param>
/// <param name="Probabilities">By arm, the chance that its net benefit is the highest. Arms tied in a draw share it.</param>
/// <param name="Best">The arm with the highest expected net benefit, which need not be the likeliest to be best.</param>
/// <param name="Evpi">The expected value of perfect information per person: E[max net benefit] − max E[net benefit].</param>
internal sealed record Decision(double Threshold, double[] Probabilities, int Best, double Evpi);

/// <summary>Joint draws of every arm's cost and QALYs, control first, and the decisions that follow from them.</summary>
internal sealed class CostEffectiveness(IReadOnlyList<ArmDraws> arms)
{
    public IReadOnlyList<ArmDraws> Arms => arms;

    /// <summary>Each other arm minus control.</summary>
    public IReadOnlyList<Increment> Increments { get; } = [.. arms.Skip(1).Select(arm => new Increment(arm, arms[0]))];

    public static CostEffectiveness Of(Fit fit) => Of(fit.Posterior.Estimands, fit.Analysis.Economics.Estimand);

    public static CostEffectiveness Of(IReadOnlyList<Variable<EstimandName>> estimands, Estimand estimand) => new(
    [
        .. from cost in estimands
           where cost.Name.Estimand == estimand && cost.Name.Quantity is Quantity.Cost
           select new ArmDraws(cost.Name.Arm, cost.Draws, estimands.First(v => v.Name == cost.Name with { Quantity = Quantity.Qaly }).Draws),
    ]);

    /// <summary>The arm with the highest expected net benefit; the first of any that tie.</summary>
    public int Best(double threshold)
    {
        var best = 0;
        for (var arm = 1; arm < arms.Count; arm++)
        {
            best = arms[arm].ExpectedNetBenefit(threshold) > arms[best].ExpectedNetBenefit(threshold) ? arm : best;
        }

        return best;
    }

    public Decision At(double threshold)
    {
        float[][] costs = [.. arms.Select(arm => arm.Costs)], qalys = [.. arms.Select(arm => arm.Qalys)];
        var (best, draws, loss) = (Best(threshold), costs[0].Length, 0.0);
        var (wins, benefits) = (new double[costs.Length], new double[costs.Length]);
        for (var d = 0; d < draws; d++)
        {
            var highest = double.NegativeInfinity;
            for (var arm = 0; arm < benefits.Length; arm++)
            {
                benefits[arm] = threshold * qalys[arm][d] - costs[arm][d];
                highest = double.MaxNative(highest, benefits[arm]);
            }

            // Written without branches, which the draws would make unpredictable.
            var (tied, winner) = (0, 0);
            for (var arm = 0; arm < benefits.Length; arm++)
            {
                var isHighest = benefits[arm] == highest ? 1 : 0;
                tied += isHighest;
                winner += isHighest * arm;
            }

            loss += highest - benefits[best];
            if (tied == 1)
            {
                wins[winner]++;
                continue;
            }

            for (var arm = 0; arm < benefits.Length; arm++)
            {
                wins[arm] += benefits[arm] == highest ? 1.0 / tied : 0;
            }
        }

        return new Decision(threshold, Array.ConvertAll(wins, count => count / draws), best, loss / draws);
    }
}
