namespace GpuCea.Models.Laws;

/// <summary>1 with probability logistic η, else 0.</summary>
internal sealed record BernoulliLaw() : Law(LawCode.Bernoulli, LinkFunction.Logit, Support.Binary)
{
    public override int SpreadCount => 0;

    public override double Sample(Random random, double eta, ReadOnlySpan<double> spreads) =>
        random.NextDouble() < Mean(eta, spreads) ? 1 : 0;

    public override double ConstantTerms(double y) => 0;

    public override RoughFit Fit(Responses responses) =>
        new(Linked(responses.Share), [], responses.Share * (1 - responses.Share));

    public override double TypicalPredictor(Responses responses) => 0;
}
