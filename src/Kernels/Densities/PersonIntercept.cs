using GpuCea.Kernels.Numerics;

namespace GpuCea.Kernels.Densities;

/// <summary>
/// A Poisson count's person intercept λ = σz, held as noise ε that is nearly independent of the parameters.
/// Were the count's likelihood Gaussian in η + λ, with precision w about a target t, then
/// z = σr²w(t − η) + rε with r = (1 + σ²w)^−½ would make ε exactly N(0, 1) in the posterior. This is the non-centred form
/// for small counts and tends to the centred one for large counts, so neither end has a funnel. Any w and t leave the posterior exact.
/// </summary>
internal static class PersonIntercept<T>
    where T : struct, ILanes<T>
{
    [MethodImpl(Inline)]
    public static T Value(T eta, T noise, T weight, T target, T sd)
    {
        var r2 = 1f / T.Fma(sd * sd, weight, 1f);
        return sd * T.Fma(T.Sqrt(r2), noise, sd * r2 * weight * (target - eta));
    }

    /// <summary>The joint density of the count and ε: Poisson(y | η + σz) N(z | 0, 1) r.</summary>
    [MethodImpl(Inline)]
    public static Density<T> Density(T first, T second, T eta, T noise, T weight, T target, T sd)
    {
        var r2 = 1f / T.Fma(sd * sd, weight, 1f);
        var pull = sd * r2 * weight;
        var shift = pull * (target - eta);
        var scatter = T.Sqrt(r2) * noise;
        var z = shift + scatter;
        var count = PoissonLaw<T>.Density(first, second, T.Fma(sd, z, eta), default);
        var shrunk = sd * pull;
        var zByLogSd = shift - shrunk * (shift + z);
        return new(
            T.Fma(0.5f, Elementary<T>.Log(r2) - z * z, count.Log),
            T.Fma(count.Score, r2, z * pull),
            count.Score * sd * (z + zByLogSd) - T.Fma(z, zByLogSd, shrunk));
    }
}
