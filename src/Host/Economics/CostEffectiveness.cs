using System.Numerics;
using System.Runtime.CompilerServices;

namespace GpuCea.Economics;

/// <summary>The choice between arms at one threshold.</summary>
/// <param name="Threshold">What a QALY is worth.</param>
/// <param name="Probabilities">
/// By arm, the chance that its net benefit is the highest. Arms tied in a draw share it.
/// </param>
/// <param name="Best">
/// The arm with the highest expected net benefit, which need not be the likeliest to be best.
/// </param>
/// <param name="Evpi">
/// The expected value of perfect information per person: E[max net benefit] − max E[net benefit].
/// </param>
internal sealed record Decision(double Threshold, double[] Probabilities, int Best, double Evpi)
{
    /// <summary>The standard deviation of the loss whose mean is the EVPI.</summary>
    public double LossSd { get; init; }
}

/// <summary>
/// Joint draws of every arm's cost and QALYs, control first, and the decisions that follow from them.
/// </summary>
internal sealed class CostEffectiveness(IReadOnlyList<ArmDraws> arms)
{
    public IReadOnlyList<ArmDraws> Arms => arms;

    /// <summary>Each other arm minus control.</summary>
    public IReadOnlyList<Increment> Increments { get; } = [.. arms.Skip(1).Select(arm => new Increment(arm, arms[0]))];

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Decision At(double threshold)
    {
        // Net benefits are taken over the best arm's, so that single precision is spent on their differences.
        var best = Best(threshold);
        var draws = arms[0].Costs.Length;
        var (costs, qalys) = (new float[arms.Count][], new float[arms.Count][]);
        for (var arm = 0; arm < costs.Length; arm++)
        {
            (costs[arm], qalys[arm]) = (arms[arm].Costs, arms[arm].Qalys);
        }

        var benefits = new Vector<float>[costs.Length];
        var wins = new Vector<float>[costs.Length];
        var (loss, squares) = (0.0, 0.0);
        for (var d = 0; d < draws; d += Vector<float>.Count)
        {
            Vector<float> bestCost = Draws.Load(costs[best], d),
                bestQalys = Draws.Load(qalys[best], d),
                highest = default,
                tied = default;
            for (var arm = 0; arm < benefits.Length; arm++)
            {
                benefits[arm] =
                    (Draws.Load(qalys[arm], d) - bestQalys) * (float)threshold - (Draws.Load(costs[arm], d) - bestCost);
                highest = Vector.MaxNative(highest, benefits[arm]);
            }

            foreach (var benefit in benefits)
            {
                tied += Vector.Equals<float>(benefit, highest) & Vector<float>.One;
            }

            var share =
                (Vector<float>.One / tied)
                & Vector.LessThan<float>(Vector<float>.Indices, new Vector<float>(draws - d));
            for (var arm = 0; arm < benefits.Length; arm++)
            {
                wins[arm] += Vector.Equals<float>(benefits[arm], highest) & share;
            }

            loss += Vector.Sum(highest);
            squares += Vector.Sum(highest * highest);
        }

        var probabilities = new double[wins.Length];
        for (var arm = 0; arm < wins.Length; arm++)
        {
            probabilities[arm] = (double)Vector.Sum(wins[arm]) / draws;
        }

        return new Decision(threshold, probabilities, best, loss / draws)
        {
            LossSd = Math.Sqrt(Math.Max(squares - loss * loss / draws, 0) / draws),
        };
    }
}
