using MathNet.Numerics;

namespace GpuCea.Models.Laws;

/// <summary>What the Poisson law and its mixtures share.</summary>
internal abstract record CountLaw(LawCode Code) : Law(Code, LinkFunction.Log, Support.Count)
{
    // MathNet's Poisson returns an int, which larger means overflow.
    private const double LargestExactMean = 1e8;

    public override (double First, double Second) Statistics(double y) => (y, Math.Log(Math.Max(y, 1)));

    public override double ConstantTerms(double y) =>
        y * Math.Log(Math.Max(y, 1)) - y - SpecialFunctions.GammaLn(y + 1);

    protected static double PoissonVariate(Random random, double mean) =>
        mean > LargestExactMean ? Math.Round(Normal.Sample(random, mean, [Math.Sqrt(mean)]))
        : mean > 0 ? MathNet.Numerics.Distributions.Poisson.Sample(random, mean)
        : 0;
}
