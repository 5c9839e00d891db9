namespace GpuCea.Models.Laws;

/// <summary>Negative binomial with mean μ = exp η and variance μ + μ²/size.</summary>
internal sealed record NegativeBinomialLaw() : CountLaw(LawCode.NegativeBinomial)
{
    public override double Sample(Random random, double eta, ReadOnlySpan<double> spreads) =>
        PoissonVariate(random, Exp(eta) * Math.Exp(LogGammaVariate(random, spreads[0])) / spreads[0]);

    public override RoughFit Fit(Responses responses) =>
        new(Linked(responses.Rate), [1], responses.Rate / (1 + responses.Rate));
}
