namespace GpuCea.Models.Laws;

/// <summary>Poisson with mean exp η, where η holds a N(0, person_sd²) intercept for each person.</summary>
internal sealed record MixedPoissonLaw() : CountLaw(LawCode.PoissonMixed)
{
    private const double TypicalSd = 0.5;

    public override bool HasPersonIntercepts => true;

    public override double Sample(Random random, double eta, ReadOnlySpan<double> spreads) =>
        PoissonVariate(random, Exp(eta));

    public override RoughFit Fit(Responses responses) =>
        new(Linked(responses.Rate), [TypicalSd], responses.Rate / (1 + responses.Rate * TypicalSd * TypicalSd));
}
