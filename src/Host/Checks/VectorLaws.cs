using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GpuCea.Models.Families;
using MathNet.Numerics;
using Lanes = System.Numerics.Vector<double>;

namespace GpuCea.Checks;

/// <summary>
/// <see cref="Laws.LogDensity"/> for one y under many draws at once, a draw to a vector lane. A law that is not listed
/// here takes the scalar route. Every span's length is a multiple of <see cref="Width"/>.
/// </summary>
internal static class VectorLaws
{
    /// <summary>A multiple of every CPU's number of lanes.</summary>
    public const int Width = 8;

    // Too few calls are made for tiered compilation to repay itself, and each inlined Exp or Log costs milliseconds to compile.
    private const MethodImplOptions Compiled = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>sum += coefficient × x.</summary>
    [MethodImpl(Compiled)]
    public static void AddProduct(double[] sum, double[] coefficient, double x)
    {
        Span<Lanes> sums = AsLanes(sum), coefficients = AsLanes(coefficient);
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += coefficients[i] * x;
        }
    }

    /// <summary>sum += coefficient × (x − centre).</summary>
    [MethodImpl(Compiled)]
    public static void AddProduct(double[] sum, double[] coefficient, double[] x, double centre)
    {
        Span<Lanes> sums = AsLanes(sum), coefficients = AsLanes(coefficient), xs = AsLanes(x);
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += coefficients[i] * (xs[i] - new Lanes(centre));
        }
    }

    /// <summary>sum += log p(y | η, spread).</summary>
    [MethodImpl(Compiled)]
    public static void AddLogDensity(double[] sum, Law law, double y, double[] eta, double[] spread, double[] logSpread)
    {
        Span<Lanes> sums = AsLanes(sum), etas = AsLanes(eta), spreads = AsLanes(spread), logSpreads = AsLanes(logSpread);
        var (logY, logRest) = (Math.Log(y), law.IsBeta() ? Math.Log(1 - y) : 0);
        var logFactorial = new Lanes(law.IsCount() ? SpecialFunctions.FactorialLn((int)y) : 0);
        for (var i = 0; i < sums.Length; i++)
        {
            switch (law)
            {
                case Law.Normal:
                    sums[i] += Normal(y, etas[i], spreads[i], logSpreads[i]);
                    break;
                case Law.LogNormal:
                    sums[i] += Normal(logY, etas[i], spreads[i], logSpreads[i]) - new Lanes(logY);
                    break;
                case Law.GammaBySd:
                    sums[i] += GammaBySd(y, logY, LogMean(etas[i]), spreads[i], logSpreads[i]);
                    break;
                case Law.GammaByShape:
                    var logRate = logSpreads[i] - LogMean(etas[i]);
                    sums[i] += Gamma(y, logY, spreads[i], Exp(logRate), logRate);
                    break;
                case Law.BetaBySd or Law.BetaByPrecision:
                    sums[i] += Beta(logY, logRest, etas[i], spreads[i], law is Law.BetaBySd);
                    break;
                case Law.Poisson or Law.PoissonMixed:
                    sums[i] += etas[i] * y - Exp(LogMean(etas[i])) - logFactorial;
                    break;
                case Law.NegativeBinomial:
                    sums[i] += NegativeBinomial(y, etas[i], spreads[i], logSpreads[i]) - logFactorial;
                    break;
                case Law.Bernoulli:
                    sums[i] -= Log(Lanes.One + Exp(y > 0 ? -etas[i] : etas[i]));
                    break;
                default:
                    for (var d = i * Lanes.Count; d < (i + 1) * Lanes.Count; d++)
                    {
                        sum[d] += law.LogDensity(y, eta[d], spread[d]);
                    }

                    break;
            }
        }
    }

    private static Span<Lanes> AsLanes(double[] values) => MemoryMarshal.Cast<double, Lanes>(values.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes LogMean(Lanes eta) => Vector.ClampNative(eta, new Lanes(-300), new Lanes(Laws.LargestLogMean));

    [MethodImpl(Compiled)]
    private static Lanes Normal(double y, Lanes mean, Lanes sd, Lanes logSd)
    {
        var z = (new Lanes(y) - mean) / sd;
        return -0.5 * z * z - logSd - new Lanes(Constants.LogSqrt2Pi);
    }

    [MethodImpl(Compiled)]
    private static Lanes GammaBySd(double y, double logY, Lanes logMean, Lanes sd, Lanes logSd)
    {
        var mean = Exp(logMean);
        var rate = mean / (sd * sd);
        return Gamma(y, logY, Vector.MaxNative(mean * rate, new Lanes(1e-300)), rate, logMean - 2 * logSd);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Gamma(double y, double logY, Lanes shape, Lanes rate, Lanes logRate) =>
        shape * logRate + (shape - Lanes.One) * logY - rate * y - LogGamma(shape);

    [MethodImpl(Compiled)]
    private static Lanes Beta(double logY, double logRest, Lanes eta, Lanes spread, bool spreadIsSd)
    {
        var odds = Exp(Vector.ClampNative(eta, new Lanes(-300), new Lanes(300)));
        var rest = Lanes.One / (Lanes.One + odds);
        var mean = odds * rest;
        var precision = spreadIsSd ? Vector.MaxNative(mean * rest / (spread * spread) - Lanes.One, new Lanes(Laws.SmallestBetaPrecision)) : spread;
        Lanes a = mean * precision, b = rest * precision;
        return LogGamma(precision) - LogGamma(a) - LogGamma(b) + (a - Lanes.One) * logY + (b - Lanes.One) * logRest;
    }

    [MethodImpl(Compiled)]
    private static Lanes NegativeBinomial(double y, Lanes eta, Lanes size, Lanes logSize)
    {
        var total = size + new Lanes(y);
        var rising = y > 0 ? LogGamma(total) - LogGamma(size) : Lanes.Zero;
        return rising + eta * y + size * logSize - total * Log(Exp(LogMean(eta)) + size);
    }

    // Stirling's series at z = x + 6, brought down by Γ(x + 6) = Γ(x) x (x + 1) ... (x + 5); good to 1e-10.
    [MethodImpl(Compiled)]
    private static Lanes LogGamma(Lanes x)
    {
        var small = Vector.MinNative(x, new Lanes(1e40));
        var ends = small * (small + new Lanes(5));
        var rising = ends * (ends + new Lanes(4)) * (ends + new Lanes(6));
        var z = x + new Lanes(6);
        var inverse = Lanes.One / z;
        var square = inverse * inverse;
        var series = inverse * (new Lanes(1.0 / 12) - square * (new Lanes(1.0 / 360) - square * (new Lanes(1.0 / 1260) - square * (1.0 / 1680))));
        return (z - new Lanes(0.5)) * Log(z) - z + new Lanes(Constants.LogSqrt2Pi) + series - Log(rising);
    }

    [MethodImpl(Compiled)]
    private static Lanes Exp(Lanes x) => Vector.Exp(x);

    [MethodImpl(Compiled)]
    private static Lanes Log(Lanes x) => Vector.Log(x);
}
