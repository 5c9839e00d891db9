using System.Numerics;
using System.Runtime.CompilerServices;
using GpuCea.Models.Families;
using MathNet.Numerics;
using static GpuCea.Checks.VectorMath;
using Lanes = System.Numerics.Vector<double>;

namespace GpuCea.Checks;

/// <summary><see cref="Laws.LogDensity"/> for one y under many draws at once. A law that is not listed here takes the scalar route.</summary>
/// <param name="draws">The length of every array: a multiple of <see cref="Width"/>.</param>
internal sealed class VectorLaws(int draws)
{
    private readonly double[] first = new double[draws], second = new double[draws], third = new double[draws];
    private readonly double[] spare = new double[draws], otherSpare = new double[draws];

    /// <summary>sum += log p(y | η, spread). It may change <paramref name="eta"/>.</summary>
    public void AddLogDensity(double[] sum, Law law, double y, double[] eta, double[] spread, double[] logSpread)
    {
        switch (law)
        {
            case Law.Normal or Law.LogNormal:
                AddNormal(sum, law is Law.Normal ? y : Math.Log(y), law is Law.Normal ? 0 : Math.Log(y), eta, spread, logSpread);
                break;
            case Law.GammaBySd or Law.GammaByShape:
                AddGamma(sum, y, eta, spread, logSpread, law is Law.GammaBySd);
                break;
            case Law.BetaBySd or Law.BetaByPrecision:
                AddBeta(sum, y, eta, spread, law is Law.BetaBySd);
                break;
            case Law.Poisson or Law.PoissonMixed:
                StartCount(sum, y, eta);
                AddProduct(sum, first, -1);
                break;
            case Law.NegativeBinomial:
                AddNegativeBinomial(sum, y, eta, spread, logSpread);
                break;
            case Law.Bernoulli:
                Exp(eta, first, y > 0 ? -1 : 1);
                Log(first, 1);
                AddProduct(sum, first, -1);
                break;
            default:
                for (var d = 0; d < draws; d++)
                {
                    sum[d] += law.LogDensity(y, eta[d], spread[d]);
                }

                break;
        }
    }

    [MethodImpl(Compiled)]
    private static void AddNormal(double[] sum, double y, double logJacobian, double[] mean, double[] sd, double[] logSd)
    {
        Span<Lanes> sums = sum.AsLanes(), means = mean.AsLanes(), sds = sd.AsLanes(), logSds = logSd.AsLanes();
        for (var i = 0; i < sums.Length; i++)
        {
            var z = (new Lanes(y) - means[i]) / sds[i];
            sums[i] -= z * z * 0.5 + logSds[i] + new Lanes(Constants.LogSqrt2Pi + logJacobian);
        }
    }

    // With shape k and mean μ: k log(k/μ) + (k − 1) log y − y k/μ − log Γ(k).
    [MethodImpl(Compiled)]
    private void AddGamma(double[] sum, double y, double[] eta, double[] spread, double[] logSpread, bool spreadIsSd)
    {
        Clamp(eta, -300, Laws.LargestLogMean);
        Exp(eta, first, spreadIsSd ? 1 : -1);
        Span<Lanes> sums = sum.AsLanes(), etas = eta.AsLanes(), spreads = spread.AsLanes(), logSpreads = logSpread.AsLanes(), shapes = first.AsLanes();
        var logY = new Lanes(Math.Log(y));
        for (var i = 0; i < sums.Length; i++)
        {
            var rate = spreadIsSd ? shapes[i] / (spreads[i] * spreads[i]) : shapes[i] * spreads[i];
            var logRate = spreadIsSd ? etas[i] - logSpreads[i] * 2 : logSpreads[i] - etas[i];
            shapes[i] = spreadIsSd ? Vector.MaxNative(shapes[i] * rate, new Lanes(1e-300)) : spreads[i];
            sums[i] += shapes[i] * (logRate + logY) - logY - rate * y;
        }

        AddLogGamma(sum, -1, first, 0, spare, otherSpare);
    }

    // With a = μφ and b = (1 − μ)φ: (a − 1) log y + (b − 1) log(1 − y) + log Γ(φ) − log Γ(a) − log Γ(b).
    [MethodImpl(Compiled)]
    private void AddBeta(double[] sum, double y, double[] eta, double[] spread, bool spreadIsSd)
    {
        Clamp(eta, -300, 300);
        Exp(eta, first);
        Span<Lanes> sums = sum.AsLanes(), spreads = spread.AsLanes(), a = first.AsLanes(), b = second.AsLanes(), precisions = third.AsLanes();
        var (logY, logRest) = (Math.Log(y), Math.Log(1 - y));
        for (var i = 0; i < sums.Length; i++)
        {
            var rest = Lanes.One / (Lanes.One + a[i]);
            var mean = a[i] * rest;
            precisions[i] = spreadIsSd ? Vector.MaxNative(mean * rest / (spreads[i] * spreads[i]) - Lanes.One, new Lanes(Laws.SmallestBetaPrecision)) : spreads[i];
            a[i] = mean * precisions[i];
            b[i] = rest * precisions[i];
            sums[i] += (a[i] - Lanes.One) * logY + (b[i] - Lanes.One) * logRest;
        }

        AddLogGamma(sum, 1, third, 0, spare, otherSpare);
        AddLogGamma(sum, -1, first, 0, spare, otherSpare);
        AddLogGamma(sum, -1, second, 0, spare, otherSpare);
    }

    // With size r, the rest is r log r − (y + r) log(μ + r) + log Γ(y + r) − log Γ(r).
    private void AddNegativeBinomial(double[] sum, double y, double[] eta, double[] size, double[] logSize)
    {
        StartCount(sum, y, eta);
        AddProduct(first, size, 1);
        Log(first);
        AddProduct(sum, first, -y);
        AddProduct(first, logSize, -1);
        Array.Clear(second);
        AddProduct(second, size, first, 0);
        AddProduct(sum, second, -1);
        if (y > 0)
        {
            AddLogGamma(sum, 1, size, y, spare, otherSpare);
            AddLogGamma(sum, -1, size, 0, spare, otherSpare);
        }
    }

    // Adds y η − log y!, and leaves μ in the first array.
    private void StartCount(double[] sum, double y, double[] eta)
    {
        if (y > 0)
        {
            Array.Fill(first, SpecialFunctions.FactorialLn((int)y));
            AddProduct(sum, first, -1);
            AddProduct(sum, eta, y);
        }

        Clamp(eta, -300, Laws.LargestLogMean);
        Exp(eta, first);
    }
}
