using MathNet.Numerics;

namespace GpuCea.Models.Laws;

/// <summary>
/// Ordered logistic on the levels 1 to <paramref name="Levels"/>: P(y &gt; k) = logistic(η − cut k). The first cut is
/// 0, since η has an intercept, and the spreads are the gaps between the cuts that follow.
/// </summary>
internal sealed record OrdinalLaw(int Levels) : Law(LawCode.Ordinal, LinkFunction.Logit, Support.Levels)
{
    /// <summary>Beyond this a trial cannot place the cuts, and the kernels have no room for them.</summary>
    public const int MostLevels = 30;

    public override int SpreadCount => Levels - 2;

    public override double Mean(double eta, ReadOnlySpan<double> spreads)
    {
        var mean = 1 + SpecialFunctions.Logistic(eta);
        foreach (var gap in spreads)
        {
            mean += SpecialFunctions.Logistic(eta -= gap);
        }

        return mean;
    }

    /// <summary>The mean of what the levels stand for.</summary>
    public static double Mean(double eta, ReadOnlySpan<double> gaps, double[] values)
    {
        var mean = values[0];
        for (var k = 1; k < values.Length; k++)
        {
            mean += (values[k] - values[k - 1]) * SpecialFunctions.Logistic(eta);
            eta -= k <= gaps.Length ? gaps[k - 1] : 0;
        }

        return mean;
    }

    public override double Sample(Random random, double eta, ReadOnlySpan<double> spreads)
    {
        var latent = eta + SpecialFunctions.Logit(random.NextDouble());
        var level = latent > 0 ? 2 : 1;
        foreach (var gap in spreads)
        {
            level += (latent -= gap) > 0 ? 1 : 0;
        }

        return level;
    }

    public override double ConstantTerms(double y) => 0;

    // Half a person is added to each level, so that one that nobody gave has a gap too. The
    // information is Whitehead's (1993).
    public override RoughFit Fit(Responses responses)
    {
        var total = responses.Values.Length + Levels / 2.0;
        double[] shares =
        [
            .. Enumerable.Range(1, Levels).Select(level => (responses.Values.Count(y => y == level) + 0.5) / total),
        ];
        double[] cuts =
        [
            .. Enumerable.Range(1, Levels - 1).Select(level => SpecialFunctions.Logit(shares.Take(level).Sum())),
        ];
        return new(
            -cuts[0],
            [.. cuts.Skip(1).Zip(cuts, (upper, lower) => upper - lower)],
            (1 - shares.Sum(share => Math.Pow(share, 3))) / 3
        );
    }

    public override double TypicalPredictor(Responses responses) => 0;
}
