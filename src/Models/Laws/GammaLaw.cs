using MathNet.Numerics;

namespace GpuCea.Models.Laws;

/// <summary>Gamma with mean exp η. What is constant over people is its sd, or else its shape.</summary>
internal sealed record GammaLaw(bool BySd)
    : Law(BySd ? LawCode.GammaBySd : LawCode.GammaByShape, LinkFunction.Log, Support.Positive)
{
    public override double Sample(Random random, double eta, ReadOnlySpan<double> spreads)
    {
        var mean = Exp(eta);
        var shape = BySd ? Math.Max(Math.Pow(mean / spreads[0], 2), 1e-300) : spreads[0];
        return mean * Math.Exp(LogGammaVariate(random, shape) - Math.Log(shape));
    }

    public override (double First, double Second) Statistics(double y) => (Math.Log(y), y);

    public override double ConstantTerms(double y) => -Math.Log(y) - Constants.LogSqrt2Pi;

    public override RoughFit Fit(Responses responses)
    {
        var shape = Math.Pow(responses.Mean / responses.Sd, 2);
        return BySd
            ? new(Linked(responses.Mean), [responses.Sd], shape + 2)
            : new(Linked(responses.Mean), [shape], shape);
    }
}
