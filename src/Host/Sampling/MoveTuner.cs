using GpuCea.Models.Algebra;
using GpuCea.Models.Laws;
using GpuCea.Models.Tables;

namespace GpuCea.Sampling;

/// <summary>Tunes one block's move, in its arm's table, from what all the pilot's chains did in a window.</summary>
internal sealed class MoveTuner(ArmTables tables, ParameterBlock block)
{
    // A quarter turn gives an independent draw from a Gaussian. A little more offsets rejections, and more
    // again offsets the pull of the missing cells on a block that needs several rounds.
    private const double Turn = 1.75,
        SlowTurn = 2.2;

    // Short trajectories do best at a higher acceptance than the 0.65 of long ones (Beskos et al. 2013). Set on the
    // speed cases of bench/, as the rest are.
    private const double TargetRejection = 0.1;
    private const int MostSteps = 8;

    // One window's rejections are noisy, so a step changes by no more than these factors. It may be a
    // tenth longer to save a step.
    private const double LeastChange = 0.4,
        MostChange = 2.2,
        Stretch = 0.1;

    // The complete rows a parameter that make a regression very nearly Gaussian: few for a Normal
    // one, many for any other.
    private const int NormalRows = 8,
        OtherRows = 100;

    private readonly int[] words = tables.Words;
    private readonly int at = block.Move.Target;

    // One step of a quarter turn suits only a regression that is very nearly Gaussian; on any
    // other it sticks in the tails.
    private int fewestSteps = block.Move.Kind is OpKind.Regress && IsNearlyGaussian(tables.Words, block) ? 1 : 2;

    /// <summary>
    /// Expands each count's likelihood about its typical rate, so that its person intercept's noise is near N(0, 1).
    /// </summary>
    public void AdaptIntercepts(Window state)
    {
        for (var i = 0; block.Intercepts is not null && i < words[at + RegressionEntry.MovingCount]; i++)
        {
            var row = words[words[at + RegressionEntry.MovingRows] + i];
            if (
                words[row + Row.Response] < 0
                && state.Median(words[row + Row.Noise] + 1) is var rate
                && float.IsFinite(rate)
            )
            {
                // A rate far from the count would pull the target further off than the likelihood does.
                var count = Get(row + Row.First);
                (words[row + Row.Weight], words[row + Row.Target]) = CountApproximation.Words(
                    count,
                    Math.Clamp(rate, count / 4, 4 * count + 10)
                );
            }
        }
    }

    /// <summary>
    /// Once the chains have <paramref name="settled"/>, a trajectory that proves too coarse is not tried again.
    /// </summary>
    public void Adapt(Window window, bool slow, bool settled)
    {
        if (block.Move.Kind is OpKind.Depart)
        {
            // A uniform step eight standard deviations wide is accepted about four times in ten.
            var sd = Math.Sqrt(window.Moments(words[at + Departure.Slot]).Variance);
            Set(at + Departure.Step, Math.Clamp(8 * sd, Get(at + Departure.Step) / 3, Get(at + Departure.Upper)));
            return;
        }

        AdaptStep(1 - window.Moments(words[at + RegressionEntry.Trace]).Mean, slow ? SlowTurn : Turn, settled);
        AdaptMetric(window);
    }

    private static bool IsNearlyGaussian(int[] words, ParameterBlock block) =>
        words[block.Move.Target + RegressionEntry.FixedCount]
            * TableWriter.Float(words[block.Move.Target + RegressionEntry.FixedWeight])
        >= block.Dimension
            * ((LawCode)words[block.Move.Target + RegressionEntry.Law] is LawCode.Normal ? NormalRows : OtherRows);

    private double Get(int word) => TableWriter.Float(words[word]);

    private void Set(int word, double value) => words[word] = TableWriter.Word(value);

    // A leapfrog's rejections grow about as the cube of its step.
    private void AdaptStep(double rejection, double turn, bool settled)
    {
        var angle =
            2
            * Math.Atan(Get(at + RegressionEntry.Kick))
            * Math.Clamp(Math.Cbrt(TargetRejection / rejection), LeastChange, MostChange);
        var steps = Math.Clamp((int)Math.Ceiling(Math.Min(turn / angle - Stretch, MostSteps)), fewestSteps, MostSteps);
        fewestSteps =
            settled && steps > words[at + RegressionEntry.Steps] ? words[at + RegressionEntry.Steps] + 1 : fewestSteps;
        words[at + RegressionEntry.Steps] = steps;
        Set(at + RegressionEntry.Kick, Math.Tan(Math.Clamp((1 + Stretch) * angle, 1e-3, turn / steps) / 2));
    }

    // A move leaves the missing cells as they are, so its change of force is −H times its step, with H the curvature
    // of the regression's conditional. The geometric mean of cov(step) and cov(force)⁻¹ is then H⁻¹: exactly
    // for a Gaussian, from few moves, and whether or not the chains have converged. A cluster's intercept gets
    // only its own scale, since the starting metric has its correlations already and a matrix with a row for
    // each would take longer than the moves.
    private void AdaptMetric(Window window)
    {
        var (size, trace) = (block.Dimension, words[at + RegressionEntry.Trace]);
        var dense = size - words[at + RegressionEntry.Clusters];
        var (steps, forces) = (SquareMatrix.Diagonal(dense, _ => 1), SquareMatrix.Diagonal(dense, _ => 1));
        var step = new double[size];
        var force = new double[size];
        var ownSteps = new double[size];
        var ownForces = new double[size];
        for (var move = 0; move < window.Length * Pilot.Chains; move++)
        {
            var (scan, chain) = Math.DivRem(move, Pilot.Chains);
            double stepSquared = 0,
                forceSquared = 0;
            for (var i = 0; i < size && window[scan, trace, chain] > 0; i++)
            {
                (step[i], force[i]) = (window[scan, trace + 1 + i, chain], window[scan, trace + 1 + size + i, chain]);
                (stepSquared, forceSquared) = (stepSquared + step[i] * step[i], forceSquared + force[i] * force[i]);
            }

            // Every accepted move counts alike, however long it was.
            if (size / Math.Sqrt(stepSquared * forceSquared) is > 0 and < double.PositiveInfinity and var weight)
            {
                steps.AddOuter(step.AsSpan(0, dense), weight);
                forces.AddOuter(force.AsSpan(0, dense), weight);
                for (var i = dense; i < size; i++)
                {
                    ownSteps[i] += weight * step[i] * step[i];
                    ownForces[i] += weight * force[i] * force[i];
                }
            }
        }

        var correction = SquareMatrix.Diagonal(size, i => Math.Pow((1 + ownSteps[i]) / (1 + ownForces[i]), 0.25));
        correction.SetCorner(RootOfGeometricMean(steps, forces));
        Rescale(correction);
    }

    // With R Rᵀ the inverse of the steps' covariance S, and F the forces', the mean of S and F⁻¹ is
    // S R (Rᵀ S F S R)^−½ Rᵀ S.
    private static SquareMatrix RootOfGeometricMean(SquareMatrix steps, SquareMatrix forces)
    {
        var factor = steps * steps.InverseRoot();
        return factor * (factor.Transposed() * forces * factor).Power(-0.25);
    }

    private void Rescale(SquareMatrix correction)
    {
        var (metric, first) = (new SquareMatrix(correction.Size), words[at + RegressionEntry.Metric]);
        for (var i = 0; i < metric.Entries.Length; i++)
        {
            metric.Entries[i] = Get(first + i);
        }

        var entries = (metric * correction).Entries;
        if (Array.TrueForAll(entries, entry => float.IsFinite((float)entry)))
        {
            Array.ConvertAll(entries, TableWriter.Word).CopyTo(words, first);
        }
    }
}
