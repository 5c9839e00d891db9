namespace GpuCea.Models.Laws;

/// <summary>log y ~ N(η, sd²).</summary>
internal sealed record LogNormalLaw() : Law(LawCode.LogNormal, LinkFunction.Log, Support.Positive)
{
    public override double Mean(double eta, ReadOnlySpan<double> spreads) => Exp(eta + spreads[0] * spreads[0] / 2);

    public override double Sample(Random random, double eta, ReadOnlySpan<double> spreads) =>
        Exp(Normal.Sample(random, eta, spreads));

    public override (double First, double Second) Statistics(double y) => (Math.Log(y), 0);

    public override double ConstantTerms(double y) => Normal.ConstantTerms(y) - Math.Log(y);

    public override RoughFit Fit(Responses responses) =>
        Normal.Fit(new Responses(Array.ConvertAll(responses.Values, Math.Log)));
}
