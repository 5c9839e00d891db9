using GpuCea.Kernels.Numerics;

namespace GpuCea.Kernels.Scan;

/// <summary>
/// A regression's cluster intercepts u ~ N(0, τ²). Each is held as ε, with u = τrε and r = (1 + τ²w)^−½, where w is
/// about what its cluster's cells say of it. That is the non-centred form for a small cluster and the centred one for a
/// large, so neither has a funnel.
/// </summary>
internal static class ClusterPrior<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    /// <summary>Fills τ and each u in the Coefficients vector.</summary>
    [MethodImpl(Standalone)]
    public static void Decode(TChain c, int regression)
    {
        int count = c.Int(regression + RegressionEntry.Clusters),
            first = c.Int(regression + RegressionEntry.Dimension) - count;
        int position = c.Int(Header.Position) + first,
            coefficients = c.Int(Header.Coefficients) + first;
        var sd = Elementary<T>.Exp(c.Get(position - 1));
        c.Set(coefficients - 1, sd);
        for (var g = 0; g < count; g++)
        {
            c.Set(coefficients, g, c.Get(position, g) * sd * T.Sqrt(SquaredR(c, regression, g, sd)));
        }
    }

    /// <summary>
    /// Returns the log-prior, Σ (log r − r²ε²/2) and τ's own; and turns the likelihood's gradient in each u into the
    /// posterior's in ε and log τ.
    /// </summary>
    [MethodImpl(Standalone)]
    public static T Add(TChain c, int regression)
    {
        int count = c.Int(regression + RegressionEntry.Clusters),
            first = c.Int(regression + RegressionEntry.Dimension) - count;
        int position = c.Int(Header.Position) + first,
            gradient = c.Int(Header.Gradient) + first;
        var sd = c.Get(c.Int(Header.Coefficients) + first - 1);
        var distance = c.Get(position - 1) - c.Float(regression + RegressionEntry.ClusterLocation);
        var byLogSd = -distance * c.Float(regression + RegressionEntry.ClusterPrecision);
        var log = 0.5f * byLogSd * distance;
        for (var g = 0; g < count; g++)
        {
            T r2 = SquaredR(c, regression, g, sd),
                noise = c.Get(position, g);
            T byNoise = c.Get(gradient, g) * sd * T.Sqrt(r2),
                z2 = r2 * noise * noise;
            log = T.Fma(0.5f, Elementary<T>.Log(r2) - z2, log);
            byLogSd += T.Fma(byNoise * noise, r2, (z2 - 1f) * (1f - r2));
            c.Set(gradient, g, T.Fma(-r2, noise, byNoise));
        }

        c.Set(gradient - 1, byLogSd);
        return log;
    }

    [MethodImpl(Inline)]
    private static T SquaredR(TChain c, int regression, int cluster, T sd) =>
        1f / T.Fma(sd * sd, c.Float(c.Int(regression + RegressionEntry.ClusterInformation), cluster), 1f);
}
