using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GpuCea.Models.Families;

/// <summary>Each <see cref="Law"/> in double precision, for checks on a saved run. Any person intercept is part of η.</summary>
internal static class Laws
{
    public const double SmallestBetaPrecision = 0.1;

    /// <summary>Imputed log means stop here, so that totals stay finite. The heavy-tail warning fires long before.</summary>
    public const double LargestLogMean = 30;

    public static bool IsCount(this Law law) => law is Law.Poisson or Law.PoissonMixed or Law.NegativeBinomial;

    public static bool IsBeta(this Law law) => law is Law.BetaBySd or Law.BetaByPrecision;

    public static bool HasLogitLink(this Law law) => law.IsBeta() || law is Law.Bernoulli;

    public static double Link(this Law law, double mean) =>
        law is Law.Normal ? mean : law.HasLogitLink() ? SpecialFunctions.Logit(mean) : Math.Log(mean);

    public static double Mean(this Law law, double eta, double spread) => law switch
    {
        Law.Normal => eta,
        Law.LogNormal => Exp(eta + spread * spread / 2),
        _ => law.HasLogitLink() ? SpecialFunctions.Logistic(eta) : Exp(eta),
    };

    public static double LogDensity(this Law law, double y, double eta, double spread)
    {
        var mean = law.Mean(eta, spread);
        switch (law)
        {
            case Law.Normal:
                return Normal.PDFLn(eta, spread, y);
            case Law.LogNormal:
                return LogNormal.PDFLn(eta, spread, y);
            case Law.GammaBySd or Law.GammaByShape:
                var shape = GammaShape(law, mean, spread);
                return Gamma.PDFLn(shape, shape / mean, y);
            case Law.BetaBySd or Law.BetaByPrecision:
                var (a, b) = BetaShapes(law, eta, spread);
                return Beta.PDFLn(a, b, y);
            case Law.NegativeBinomial:
                return SpecialFunctions.GammaLn(y + spread) - SpecialFunctions.GammaLn(spread) - SpecialFunctions.FactorialLn((int)y)
                    + y * eta + spread * Math.Log(spread) - (y + spread) * Math.Log(mean + spread);
            case Law.Bernoulli:
                return Math.Log(SpecialFunctions.Logistic(y > 0 ? eta : -eta));
            default:
                return y * eta - mean - SpecialFunctions.FactorialLn((int)y);
        }
    }

    public static double Sample(this Law law, Random random, double eta, double spread)
    {
        var mean = law.Mean(eta, spread);
        switch (law)
        {
            case Law.Normal:
                return Normal.Sample(random, eta, spread);
            case Law.LogNormal:
                return Exp(Normal.Sample(random, eta, spread));
            case Law.GammaBySd or Law.GammaByShape:
                var shape = GammaShape(law, mean, spread);
                return mean * Math.Exp(LogGammaVariate(random, shape) - Math.Log(shape));
            case Law.BetaBySd or Law.BetaByPrecision:
                var (a, b) = BetaShapes(law, eta, spread);
                return SpecialFunctions.Logistic(LogGammaVariate(random, a) - LogGammaVariate(random, b));
            case Law.NegativeBinomial:
                return Count(random, mean * Math.Exp(LogGammaVariate(random, spread)) / spread);
            case Law.Bernoulli:
                return random.NextDouble() < mean ? 1 : 0;
            default:
                return Count(random, mean);
        }
    }

    private static double Exp(double x) => Math.Exp(Math.Clamp(x, -300, LargestLogMean));

    private static double GammaShape(Law law, double mean, double spread) =>
        law is Law.GammaByShape ? spread : Math.Max(mean * mean / (spread * spread), 1e-300);

    private static (double A, double B) BetaShapes(Law law, double eta, double spread)
    {
        eta = Math.Clamp(eta, -300, 300);
        var (mean, rest) = (SpecialFunctions.Logistic(eta), SpecialFunctions.Logistic(-eta));
        var precision = law is Law.BetaByPrecision ? spread : Math.Max(mean * rest / (spread * spread) - 1, SmallestBetaPrecision);
        return (mean * precision, rest * precision);
    }

    // Gamma(k) = Gamma(k + 1) U^(1/k), on the log scale because tiny shapes round the value itself to 0.
    private static double LogGammaVariate(Random random, double shape) =>
        Math.Log(Gamma.Sample(random, shape + 1, 1)) + Math.Log(1 - random.NextDouble()) / shape;

    // MathNet's Poisson returns an int, which large means overflow.
    private static double Count(Random random, double mean) =>
        mean > 1e8 ? Math.Round(Normal.Sample(random, mean, Math.Sqrt(mean))) : mean > 0 ? Poisson.Sample(random, mean) : 0;
}
