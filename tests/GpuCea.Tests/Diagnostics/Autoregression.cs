using GpuCea.Diagnostics;
using MathNet.Numerics.Distributions;

namespace GpuCea.Tests.Diagnostics;

/// <summary>AR(1) chains whose stationary law is N(0, 1).</summary>
internal static class Autoregression
{
    /// <summary>Each chain moves on from its start, which by default is a draw from the stationary law.</summary>
    public static float[] Chains(ChainLayout layout, double rho, Random random, Func<int, double>? start = null)
    {
        var draws = new float[layout.Chains * layout.Draws];
        for (var chain = 0; chain < layout.Chains; chain++)
        {
            var x = start?.Invoke(chain) ?? Normal.Sample(random, 0, 1);
            for (var draw = 0; draw < layout.Draws; draw++)
            {
                x = Normal.Sample(random, rho * x, Math.Sqrt(1 - rho * rho));
                draws[chain * layout.Draws + draw] = (float)x;
            }
        }

        return draws;
    }

    /// <summary>The exact ESS of the mean of stationary chains, given the correlation at each lag.</summary>
    public static double Ess(ChainLayout layout, Func<int, double> correlation) =>
        layout.Chains
        * layout.Draws
        / (
            1
            + 2 * Enumerable.Range(1, layout.Draws - 1).Sum(lag => (1 - (double)lag / layout.Draws) * correlation(lag))
        );

    /// <summary><see cref="Summariser.QuickEss"/> of draws that are given chain after chain.</summary>
    public static double QuickEss(float[] draws, ChainLayout layout)
    {
        var (grid, arranged) = (new ChainGrid(layout), new float[draws.Length]);
        grid.Arrange(draws, arranged);
        return Summariser.QuickEss(arranged, grid);
    }
}
