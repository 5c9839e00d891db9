using GpuCea.Backends;
using GpuCea.Models.Laws;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GpuCea.Tests.Backends;

/// <summary>The range that real data reach, and each law there from MathNet's distributions.</summary>
internal static class LawCases
{
    public static Law Named(string code) => LawProbe.Laws.Single(law => law.Code == Enum.Parse<LawCode>(code));

    public static List<LawPoint> Points(Law law)
    {
        double[] shapes = [0.001, 0.01, 0.1, 0.6, 1, 1.7, 5, 30, 400, 10_000],
            logMeans = [-6, -0.5, 2, 9],
            distances = [-3, -0.4, 0, 1, 4];
        double[] proportions = [0.005, 0.3, 0.8, 0.995],
            logits = [-4, -0.7, 1.4, 5],
            counts = [0, 1, 2, 9, 60, 2000];
        return law.Code switch
        {
            LawCode.Normal or LawCode.Student =>
            [
                .. from sd in shapes
                from eta in logMeans
                from z in distances
                select new LawPoint(eta + z * sd, eta, sd),
            ],
            LawCode.LogNormal =>
            [
                .. from sd in shapes[1..7]
                from eta in logMeans
                from z in distances
                select new LawPoint(Math.Exp(eta + z * sd), eta, sd),
            ],
            LawCode.GammaBySd or LawCode.GammaByShape =>
            [
                .. from k in shapes
                from eta in logMeans
                from z in distances
                select new LawPoint(
                    Math.Exp(eta + z / Math.Sqrt(k + 0.2)),
                    eta,
                    law.Code is LawCode.GammaByShape ? k : Math.Exp(eta) / Math.Sqrt(k)
                ),
            ],
            LawCode.BetaByPrecision =>
            [
                .. from precision in shapes[2..]
                from eta in logits
                from y in proportions
                select new LawPoint(y, eta, precision),
            ],
            LawCode.BetaBySd =>
            [
                .. from sd in (double[])[0.005, 0.03, 0.1, 0.26, 0.49]
                from eta in logits
                from y in proportions
                select new LawPoint(y, eta, sd),
            ],
            LawCode.Bernoulli =>
            [
                .. from eta in (double[])[-30, -4, 0, 0.3, 12] from y in counts[..2] select new LawPoint(y, eta, 1),
            ],
            LawCode.Ordinal =>
            [
                .. from gap in (double[])[0.05, 1, 6]
                from eta in (double[])[-12, -1, 0.4, 5, 12]
                from y in (double[])[1, 2, 3]
                select new LawPoint(y, eta, gap),
            ],
            LawCode.Poisson or LawCode.PoissonMixed or LawCode.NegativeBinomial =>
            [
                .. from size in shapes[1..^1]
                from y in counts
                from z in distances
                select new LawPoint(y, Math.Log(y + 0.5) + z / Math.Sqrt(y + 1), size),
            ],
        };
    }

    /// <summary>The size of the terms that still cancel in floats, where some do.</summary>
    public static double Cancelling(Law law, LawPoint point) =>
        law.Support is Support.Proportion
            ? Shapes(law, point.Eta, point.Spread).A + Shapes(law, point.Eta, point.Spread).B
        : law.Support is Support.Count ? point.Y + (law.Code is LawCode.NegativeBinomial ? point.Spread : 0)
        : 0;

    /// <summary>Of a draw's first statistic: log y for the Gamma, Beta and lognormal laws.</summary>
    public static double Cdf(Law law, double x, double eta, double spread)
    {
        var (shape, (a, b)) = (Shape(law, eta, spread), Shapes(law, eta, spread));
        var logStandard = x - eta + Math.Log(shape);
        return law.Code switch
        {
            LawCode.Normal or LawCode.LogNormal => Normal.CDF(eta, spread, x),
            LawCode.Student => StudentT.CDF(eta, spread, StudentLaw.Freedom, x),

            // Near 0, where y underflows, the CDF is y^k / Γ(k + 1).
            LawCode.GammaBySd or LawCode.GammaByShape => logStandard < -25
                ? Math.Exp(shape * logStandard - SpecialFunctions.GammaLn(shape + 1))
                : Gamma.CDF(shape, 1, Math.Exp(logStandard)),

            // Near 0 it is y^a / (a B(a, b)). All values within exp(−80) of 1 have the same log y.
            LawCode.BetaBySd or LawCode.BetaByPrecision => x < -25
                ? Math.Exp(a * x - Math.Log(a) - SpecialFunctions.BetaLn(a, b))
            : x > -1.0001 * Math.Exp(-80) ? 1
            : x > -1e-6 ? 1 - Beta.CDF(b, a, -x)
            : Beta.CDF(a, b, Math.Exp(x)),
            LawCode.NegativeBinomial => NegativeBinomial.CDF(spread, spread / (spread + Math.Exp(eta)), x),
            LawCode.Bernoulli => Bernoulli.CDF(SpecialFunctions.Logistic(eta), x),
            LawCode.Ordinal => x > 2 ? 1 : SpecialFunctions.Logistic((x - 1) * spread - eta),
            LawCode.Poisson or LawCode.PoissonMixed => Poisson.CDF(Math.Exp(eta), x),
        };
    }

    private static double Shape(Law law, double eta, double spread) =>
        law.Code is LawCode.GammaByShape ? spread : Math.Exp(2 * eta) / (spread * spread);

    private static (double A, double B) Shapes(Law law, double eta, double spread)
    {
        var mean = SpecialFunctions.Logistic(eta);
        var precision =
            law.Code is LawCode.BetaByPrecision ? spread : Math.Max(mean * (1 - mean) / (spread * spread) - 1, 0.1);
        return (mean * precision, (1 - mean) * precision);
    }
}
