using GpuCea.Kernels.Numerics;

namespace GpuCea.Kernels.Randomness;

/// <summary>
/// A Poisson variate: by inversion for a small mean, by Hörmann's (1993) transformed rejection for a large one.
/// </summary>
internal static class PoissonVariate<T>
    where T : struct, ILanes<T>
{
    // Running out of attempts has a chance below 10⁻¹⁸.
    private const int Attempts = 31;
    private const float SmallMean = 10;

    /// <summary>
    /// Inverts the uniform <paramref name="u"/>, or else uses the counters after <paramref name="counter"/>.
    /// </summary>
    [MethodImpl(Inline)]
    public static T Draw(Stream<T> stream, int counter, T u, T mean)
    {
        var count = ByInversion(u, T.Min(mean, SmallMean));
        var large = mean > SmallMean;
        return T.Any(large) ? T.Select(large, ByRejection(stream, counter + 1, T.Max(mean, SmallMean)), count) : count;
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

    [MethodImpl(Standalone)]
    private static T ByRejection(Stream<T> stream, int counter, T mean)
    {
        var b = T.Fma(T.Sqrt(mean), 2.53f, 0.931f);
        var a = T.Fma(b, 0.02483f, -0.059f);
        var scale = 1.1239f + 1.1328f / (b - 3.4f);
        T result = T.Floor(mean),
            pending = 1f;
        for (var attempt = 0; attempt < Attempts && T.Any(pending > 0f); attempt++)
        {
            var uniforms = Threefry<T>.Uniforms(stream, counter + attempt);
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
        var log = Elementary<T>.Log(k);
        return T.Select(
            count > 0.5f,
            -deviance - T.Fma(log, 0.5f, Special<T>.HalfLog2Pi) - Special<T>.Stirling(k, log).Value,
            -mean
        );
    }
}
