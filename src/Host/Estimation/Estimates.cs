using GpuCea.Diagnostics;
using GpuCea.Economics;
using GpuCea.Sampling;

namespace GpuCea.Estimation;

/// <summary>The answer to one question under one assumption.</summary>
/// <param name="Estimands">By estimand, then arm, then quantity.</param>
/// <param name="ImputedTotals">By arm and node, the posterior mean of the sum of the node's imputed values.</param>
/// <param name="Layout">The chains that the estimands' draws make.</param>
internal sealed record Estimates(
    IReadOnlyList<Variable<EstimandName>> Estimands,
    IReadOnlyList<double[]> ImputedTotals,
    ChainLayout Layout
)
{
    /// <summary>From a posterior that the estimator monitored.</summary>
    public static Estimates Of(Estimator estimator, Posterior posterior)
    {
        var (quantities, summaries, sums) = posterior.Monitored!;
        return new(
            [.. estimator.Names.Select((name, i) => new Variable<EstimandName>(name, quantities[i], summaries[i]))],
            MeanTotals(estimator, sums),
            posterior.Sampling.Layout
        );
    }

    /// <summary>
    /// From the sums of stored draws. Where those are the draws of <paramref name="fitted"/> over again, its R̂ and ESS
    /// stand, and its Monte Carlo errors in proportion, since they would take most of the time.
    /// </summary>
    public static Estimates Of(
        Estimator estimator,
        IReadOnlyList<float[][]> sums,
        ChainLayout layout,
        Estimates? fitted
    )
    {
        DrawSummary Summary(EstimandName name, float[] draws)
        {
            var like = fitted?.Estimands.FirstOrDefault(estimand => estimand.Name == name)?.Summary;
            if (fitted?.Layout != layout || like is not { Sd: > 0 })
            {
                return Summariser.Summarise(draws, layout);
            }

            var own = Summariser.Describe(draws);
            var ratio = own.Sd / like.Sd;
            return own with
            {
                Rhat = like.Rhat,
                EssBulk = like.EssBulk,
                EssTail = like.EssTail,
                LowerError = ratio * like.LowerError,
                MedianError = ratio * like.MedianError,
                UpperError = ratio * like.UpperError,
            };
        }

        var quantities = estimator.Combine((arm, sum) => sums[arm][sum]);
        return new(
            [
                .. estimator.Names.Select(
                    (name, i) => new Variable<EstimandName>(name, quantities[i], Summary(name, quantities[i]))
                ),
            ],
            MeanTotals(estimator, sums),
            layout
        );
    }

    private static double[][] MeanTotals(Estimator estimator, IReadOnlyList<float[][]> sums) =>
        [.. sums.Select(arm => Array.ConvertAll(arm[estimator.Layout.FirstImputed..], Draws.Mean))];
}
