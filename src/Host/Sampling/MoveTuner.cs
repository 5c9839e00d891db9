using GpuCea.Models.Families;
using GpuCea.Models.Tables;

namespace GpuCea.Sampling;

/// <summary>Tunes one block's move, in its arm's table, from what all the pilot's chains did in a window.</summary>
internal sealed class MoveTuner(ArmTables tables, ParameterBlock block)
{
    // A quarter turn gives an independent draw from a Gaussian. A little more offsets rejections, and more
    // again offsets the pull of the missing cells on a block that needs several rounds.
    private const double Turn = 1.75, SlowTurn = 2.2;

    private const double TargetRejection = 0.1;
    private const int MostSteps = 8;

    private readonly int[] words = tables.Words;
    private readonly int at = block.Move.Target;

    // One step of a quarter turn suits only a regression that is very nearly Gaussian; on any other it sticks in the tails.
    private int fewestSteps = block.Move.Kind is OpKind.Regress && IsNearlyGaussian(tables.Words, block) ? 1 : 2;

    /// <summary>Expands each count's likelihood about its typical rate, so that its person intercept's noise is near N(0, 1).</summary>
    public void AdaptIntercepts(Window state)
    {
        for (var i = 0; block.Intercepts is not null && i < words[at + RegressionEntry.MovingCount]; i++)
        {
            var row = words[words[at + RegressionEntry.MovingRows] + i];
            if (words[row + Row.Response] < 0 && state.Median(words[row + Row.Noise] + 1) is var rate && float.IsFinite(rate))
            {
                // A rate far from the count would pull the target further off than the likelihood does.
                var count = Get(row + Row.First);
                (words[row + Row.Weight], words[row + Row.Target]) = Responses.CountApproximation(count, Math.Clamp(rate, count / 4, 4 * count + 10));
            }
        }
    }

    /// <summary>Once the chains have <paramref name="settled"/>, a trajectory that proves too coarse is not tried again.</summary>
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
        words[block.Move.Target + RegressionEntry.FixedCount] >= block.Dimension * ((Law)words[block.Move.Target + RegressionEntry.Law] is Law.Normal ? 8 : 100);

    private double Get(int word) => BitConverter.Int32BitsToSingle(words[word]);

    private void Set(int word, double value) => words[word] = TableWriter.Word(value);

    // A leapfrog's rejections grow about as the cube of its step.
    private void AdaptStep(double rejection, double turn, bool settled)
    {
        var angle = 2 * Math.Atan(Get(at + RegressionEntry.Kick)) * Math.Clamp(Math.Cbrt(TargetRejection / rejection), 0.4, 2.2);
        var steps = Math.Clamp((int)Math.Ceiling(Math.Min(turn / angle - 0.1, MostSteps)), fewestSteps, MostSteps);
        fewestSteps = settled && steps > words[at + RegressionEntry.Steps] ? words[at + RegressionEntry.Steps] + 1 : fewestSteps;
        words[at + RegressionEntry.Steps] = steps;
        Set(at + RegressionEntry.Kick, Math.Tan(Math.Clamp(1.1 * angle, 1e-3, turn / steps) / 2));
    }

    // A move leaves the missing cells as they are, so its change of force is −H times its step, with H the curvature
    // of the regression's conditional. The geometric mean of cov(step) and cov(force)⁻¹ is then H⁻¹: exactly for a Gaussian,
    // from few moves, and whether or not the chains have converged.
    private void AdaptMetric(Window window)
    {
        var (size, trace) = (block.Dimension, words[at + RegressionEntry.Trace]);
        var (steps, forces) = (SquareMatrix.Diagonal(size, _ => 1), SquareMatrix.Diagonal(size, _ => 1));
        var (step, force) = (new double[size], new double[size]);
        for (var scan = 0; scan < window.Length; scan++)
        {
            for (var chain = 0; chain < Pilot.Chains; chain++)
            {
                double stepSquared = 0, forceSquared = 0;
                for (var i = 0; i < size && window[scan, trace, chain] > 0; i++)
                {
                    (step[i], force[i]) = (window[scan, trace + 1 + i, chain], window[scan, trace + 1 + size + i, chain]);
                    (stepSquared, forceSquared) = (stepSquared + step[i] * step[i], forceSquared + force[i] * force[i]);
                }

                // Every accepted move counts alike, however long it was.
                if (size / Math.Sqrt(stepSquared * forceSquared) is > 0 and < double.PositiveInfinity and var weight)
                {
                    steps.AddOuter(step, weight);
                    forces.AddOuter(force, weight);
                }
            }
        }

        var (root, inverseRoot) = (forces.Power(0.5), forces.Power(-0.5));
        var covariance = inverseRoot * (root * steps * root).Power(0.5) * inverseRoot;
        var (metric, first) = (new SquareMatrix(size), words[at + RegressionEntry.Metric]);
        for (var i = 0; i < metric.Entries.Length; i++)
        {
            metric.Entries[i] = Get(first + i);
        }

        var entries = (metric * covariance.Power(0.5)).Entries;
        for (var i = 0; i < entries.Length && (i > 0 || Array.TrueForAll(entries, entry => float.IsFinite((float)entry))); i++)
        {
            Set(first + i, entries[i]);
        }
    }
}
