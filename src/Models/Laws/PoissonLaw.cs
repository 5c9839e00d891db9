namespace GpuCea.Models.Laws;

/// <summary>Poisson with mean exp η.</summary>
internal sealed record PoissonLaw() : CountLaw(LawCode.Poisson)
{
    public override int SpreadCount => 0;

    public override double Sample(Random random, double eta, ReadOnlySpan<double> spreads) =>
        PoissonVariate(random, Exp(eta));

    public override RoughFit Fit(Responses responses) => new(Linked(responses.Rate), [], responses.Rate);
}
