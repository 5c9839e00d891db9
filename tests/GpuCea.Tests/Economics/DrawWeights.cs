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
}
