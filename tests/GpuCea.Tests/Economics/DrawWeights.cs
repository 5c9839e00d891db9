using System.Runtime.Intrinsics;
using GpuCea.Completed;
using GpuCea.Economics;
using GpuCea.Estimation;

namespace GpuCea.Tests.Economics;

internal static class DrawWeights
{
    /// <summary>The bootstrap weights of an arm's people in one of a fit's draws.</summary>
    public static double[] Of(Fit fit, int arm, int draw, Func<int, bool>? counts = null)
    {
        var bootstrap = new BootstrapWeights(
            fit.Trial,
            fit.Cells.Arms[arm],
            counts ?? (_ => true),
            fit.Posterior.Sampling.Seed
        );
        var weights = new Vector256<float>[bootstrap.Length];
        bootstrap.Fill(
            new CompletedDraws(0, 0) { Keys = Vector256.Create(fit.Posterior.Sampling.KeyOf(draw)) },
            weights
        );
        return Array.ConvertAll(weights, lanes => (double)lanes[0]);
    }

    /// <summary>A weighted mean after the correction for small samples, in the example's two arms of 112.</summary>
    public static double Corrected(double weighted, double unweighted, int slopes)
    {
        var left = 111 - slopes / 2.0;
        return unweighted + (weighted - unweighted) * Math.Sqrt(113 / left * 2 * left / (2 * left - 2.4));
    }
}
