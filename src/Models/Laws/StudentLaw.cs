namespace GpuCea.Models.Laws;

/// <summary>
/// η plus a scale times Student's t. Four degrees of freedom let a few outliers stand apart, and keep a variance.
/// </summary>
internal sealed record StudentLaw() : Law(LawCode.Student, LinkFunction.Identity, Support.Real)
{
    public const int Freedom = 4;

    public override double Sample(Random random, double eta, ReadOnlySpan<double> spreads) =>
        MathNet.Numerics.Distributions.StudentT.Sample(random, eta, spreads[0], Freedom);

    public override double ConstantTerms(double y) => Math.Log(3.0 / 8);

    // Its variance is twice the square of its scale, and a cell's information is 5/7 over that square.
    public override RoughFit Fit(Responses responses) =>
        new(responses.Mean, [responses.Sd / Math.Sqrt(2)], 10.0 / 7 / (responses.Sd * responses.Sd));
}
