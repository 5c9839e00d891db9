using GpuCea.Kernels.Numerics;

namespace GpuCea.Kernels.Randomness;

/// <summary>Random variates. A rejection loop runs until every lane has accepted, and each attempt has its own site.</summary>
internal static class Variates<T>
    where T : struct, ILanes<T>
{
    /// <summary>The sites that each variate may use. Running out has a chance below 10⁻¹⁴, and leaves a value near the mean.</summary>
    public const int GammaSites = 14, PoissonSites = 32;

    private const float SmallMean = 10;

    [MethodImpl(Inline)]
    public static T Normal(Stream<T> stream, int site) => Special<T>.Probit(Threefry<T>.Uniforms(stream, site).First);

    /// <summary>
    /// The logarithm of a Gamma(shape, 1) variate, which stays finite when the variate would round to 0.
    /// Marsaglia and Tsang (2000) for shape + 1, times U^(1/shape).
    /// </summary>
    [MethodImpl(Standalone)]
    public static T LogGamma(Stream<T> stream, int site, T shape)
    {
        var d = shape + 2f / 3;
        var c = 1f / (3f * T.Sqrt(d));
        T result = 0f, pending = 1f;
        for (var attempt = 0; attempt < GammaSites && T.Any(pending > 0f); attempt++)
        {
            var u = Threefry<T>.Uniforms(stream, site + attempt);
            var x = Special<T>.Probit(u.First);
            var root = T.Max(T.Fma(c, x, 1f), 1e-12f);
            var logV = 3f * Elementary<T>.Log(root);

            // Given acceptance, u over the chance of acceptance is again uniform, and serves as U.
            var logU = Elementary<T>.Log(u.Second) - (0.5f * x * x - d * Elementary<T>.ExpRemainder(logV, root * root * root));
            var accepted = (pending > 0f) & (logU < 0f);
            result = T.Select(accepted, logV + logU / shape, result);
            pending = T.Select(accepted, 0f, pending);
        }

        return result + Elementary<T>.Log(d);
    }

    [MethodImpl(Standalone)]
    public static T Poisson(Stream<T> stream, int site, T mean)
    {
        var count = ByInversion(Threefry<T>.Uniforms(stream, site).First, T.Min(mean, SmallMean));
        var large = mean > SmallMean;
        return T.Any(large) ? T.Select(large, ByRejection(stream, site + 1, T.Max(mean, SmallMean)), count) : count;
    }

    [MethodImpl(Inline)]
    private static T ByInversion(T u, T mean)
    {
        T count = 0f;
        var mass = Elementary<T>.Exp(-mean);
        var beyond = u > mass;
        for (var k = 1f; T.Any(beyond); k++)
        {
            count = T.Select(beyond, k, count);
            u -= mass;
            mass *= mean * (1f / k);

            // Rounding can leave u above all the mass that remains.
            beyond = beyond & (u > mass) & (mass > 1e-8f);
        }

        return count;
    }

    // Hörmann's (1993) transformed rejection.
    [MethodImpl(Standalone)]
    private static T ByRejection(Stream<T> stream, int site, T mean)
    {
        var b = T.Fma(T.Sqrt(mean), 2.53f, 0.931f);
        var a = T.Fma(b, 0.02483f, -0.059f);
        var scale = 1.1239f + 1.1328f / (b - 3.4f);
        T result = T.Floor(mean), pending = 1f;
        for (var attempt = 0; attempt < PoissonSites - 1 && T.Any(pending > 0f); attempt++)
        {
            var uniforms = Threefry<T>.Uniforms(stream, site + attempt);
            var u = uniforms.First - 0.5f;
            var margin = 0.5f - T.Abs(u);
            var k = T.Floor(T.Fma(2f * a / margin + b, u, mean + 0.43f));
            var height = Elementary<T>.Log(uniforms.Second * scale / (a / (margin * margin) + b));
            var accepted = (pending > 0f) & (k > -0.5f) & (height < LogPoissonMass(k, mean));
            result = T.Select(accepted, k, result);
            pending = T.Select(accepted, 0f, pending);
        }

        return result;
    }

    [MethodImpl(Standalone)]
    private static T LogPoissonMass(T count, T mean)
    {
        var k = T.Max(count, 1f);
        var ratio = mean / k;
        var deviance = k * Elementary<T>.ExpRemainder(Elementary<T>.Log(ratio), ratio);
        return T.Select(count > 0.5f, -deviance - T.Fma(Elementary<T>.Log(k), 0.5f, Special<T>.HalfLog2Pi) - Special<T>.StirlingApart(k).Value, -mean);
    }
}
