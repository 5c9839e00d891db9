using System.Runtime.CompilerServices;

namespace GpuCea.Economics;

/// <summary>
/// Draws of each arm's mean of one total: least squares under the bootstrap's weights, moved away from the same
/// data's unweighted estimate as any <see cref="SmallSamples"/> says.
/// </summary>
internal static class BootstrapMeans
{
    /// <summary>By arm and draw, on the scale of the sums, which are by arm, sum and draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double[][] Unadjusted, double[][] Adjusted) Of(
        float[][][] sums,
        SumLayout layout,
        int total,
        SmallSamples? correction
    )
    {
        var weighted = new LeastSquares(sums, layout, total);
        var plain = new LeastSquares(Array.ConvertAll(sums, arm => arm[layout.Unweighted..]), layout, total);
        var draws = sums[0][SumLayout.Weight].Length;
        var unadjusted = Array.ConvertAll(sums, _ => new double[draws]);
        var adjusted = Array.ConvertAll(sums, _ => new double[draws]);
        var byRank = new (double[] Own, double Common)?[layout.Covariates + 2];
        (double[] Own, double Common) Factors(int rank)
        {
            var own = correction?.Factors(rank) ?? Array.ConvertAll(sums, _ => 1.0);
            return (own, correction?.Common(own) ?? 1);
        }

        var ofUnadjusted = Factors(0).Own;
        for (var d = 0; d < draws; d++)
        {
            weighted.Solve(d);
            plain.Solve(d);
            var (own, common) = byRank[plain.Rank] ??= Factors(plain.Rank);

            // The weights move the trial's mean baseline, and every arm with it. One factor for that part keeps it
            // out of the increments where the arms' sizes differ.
            var shared = 0.0;
            for (var i = 0; i < weighted.Slopes.Length; i++)
            {
                shared += weighted.Slopes[i] * (weighted.Centres[i] - plain.Centres[i]);
            }

            for (var a = 0; a < sums.Length; a++)
            {
                var apart = weighted.Adjusted[a] - plain.Adjusted[a] - shared;
                adjusted[a][d] = plain.Adjusted[a] + own[a] * apart + common * shared;
                unadjusted[a][d] =
                    plain.Unadjusted[a] + ofUnadjusted[a] * (weighted.Unadjusted[a] - plain.Unadjusted[a]);
            }
        }

        return (unadjusted, adjusted);
    }
}
