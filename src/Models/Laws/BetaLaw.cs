using MathNet.Numerics;

namespace GpuCea.Models.Laws;

/// <summary>
/// Beta with mean μ = logistic η. Its precision is the spread, or by its sd is max(μ(1 − μ)/sd² − 1, 0.1).
/// </summary>
internal sealed record BetaLaw(bool BySd)
    : Law(BySd ? LawCode.BetaBySd : LawCode.BetaByPrecision, LinkFunction.Logit, Support.Proportion)
{
    public const double SmallestPrecision = 0.1;

    public override double Sample(Random random, double eta, ReadOnlySpan<double> spreads)
    {
        eta = Math.Clamp(eta, -300, 300);
        var (mean, rest) = (SpecialFunctions.Logistic(eta), SpecialFunctions.Logistic(-eta));
        var precision = BySd ? Math.Max(mean * rest / (spreads[0] * spreads[0]) - 1, SmallestPrecision) : spreads[0];
        return SpecialFunctions.Logistic(
            LogGammaVariate(random, mean * precision) - LogGammaVariate(random, rest * precision)
        );
    }

    public override (double First, double Second) Statistics(double y) => (Math.Log(y), Math.Log(1 - y));

    public override double ConstantTerms(double y) => -Math.Log(y) - Math.Log(1 - y) - Constants.LogSqrt2Pi;

    public override RoughFit Fit(Responses responses)
    {
        var (mean, sd) = (responses.Share, responses.Sd);
        var variance = mean * (1 - mean);
        var precision = Math.Max(variance / (sd * sd) - 1, 0.5);
        return BySd
            ? new(Linked(mean), [sd], precision * variance + 1)
            : new(Linked(mean), [precision], precision * variance + 0.5);
    }
}
