using GpuCea.Models.Graph;
using GpuCea.Models.Laws;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GpuCea.Bench.Calibration;

/// <summary>
/// Each law's log-density from MathNet in double precision: what the kernels' own are checked against.
/// </summary>
internal static class ReferenceDensity
{
    /// <summary>Any person intercept is part of η.</summary>
    public static double LogDensity(this Law law, double y, double eta, params ReadOnlySpan<double> spreads)
    {
        var (mean, spread) = (law.Mean(eta, spreads), spreads.IsEmpty ? 0 : spreads[0]);
        double GammaBy(double shape) => Gamma.PDFLn(shape, shape / mean, y);
        double BetaBy(double precision) => Beta.PDFLn(mean * precision, SpecialFunctions.Logistic(-eta) * precision, y);
        return law.Code switch
        {
            LawCode.Normal => Normal.PDFLn(eta, spread, y),
            LawCode.Student => StudentT.PDFLn(eta, spread, StudentLaw.Freedom, y),
            LawCode.LogNormal => LogNormal.PDFLn(eta, spread, y),
            LawCode.GammaBySd => GammaBy(Math.Max(mean * mean / (spread * spread), 1e-300)),
            LawCode.GammaByShape => GammaBy(spread),
            LawCode.BetaBySd => BetaBy(
                Math.Max(mean * SpecialFunctions.Logistic(-eta) / (spread * spread) - 1, BetaLaw.SmallestPrecision)
            ),
            LawCode.BetaByPrecision => BetaBy(spread),
            LawCode.Poisson or LawCode.PoissonMixed => Poisson.PMFLn(mean, (int)y),
            LawCode.NegativeBinomial => NegativeBinomial.PMFLn(spread, spread / (spread + mean), (int)y),
            LawCode.Bernoulli => Math.Log(SpecialFunctions.Logistic(y > 0 ? eta : -eta)),
            LawCode.Ordinal => Math.Log(AtMost(y, eta, spreads) - AtMost(y - 1, eta, spreads)),
        };
    }

    /// <summary>The log-density of a cell's y, given its predictors and person intercept.</summary>
    public static double LogDensity(this CompletedArm completed, ArmGraph arm, Cell cell)
    {
        var (node, value) = (arm.Nodes[cell.Node], completed.Value(cell));
        var hurdle = node.OffHurdle is null
            ? 0
            : Law.Bernoulli.LogDensity(
                node.IsOnHurdle(value) ? 0 : 1,
                completed.LinearPredictor(node.OffHurdle, cell.Person)
            );
        return node.IsOnHurdle(value) || node.Amount is not { } amount
            ? hurdle
            : hurdle
                + amount.Law.LogDensity(
                    node.Coding.Modelled(value),
                    completed.AmountPredictor(cell),
                    completed.Spreads(amount)
                );
    }

    private static double AtMost(double level, double eta, ReadOnlySpan<double> gaps) =>
        level < 1 ? 0
        : level > gaps.Length + 1 ? 1
        : SpecialFunctions.Logistic(gaps[..(int)(level - 1)].ToArray().Sum() - eta);
}
