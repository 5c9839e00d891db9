using MathNet.Numerics;

namespace GpuCea.Models.Laws;

/// <summary>N(η, sd²).</summary>
internal sealed record NormalLaw() : Law(LawCode.Normal, LinkFunction.Identity, Support.Real)
{
    public override double Sample(Random random, double eta, ReadOnlySpan<double> spreads) =>
        MathNet.Numerics.Distributions.Normal.Sample(random, eta, spreads[0]);

    public override double ConstantTerms(double y) => -Constants.LogSqrt2Pi;

    public override RoughFit Fit(Responses responses) =>
        new(responses.Mean, [responses.Sd], Math.Pow(responses.Sd, -2));
}
