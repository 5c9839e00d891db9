using GpuCea.Kernels.Densities;
using GpuCea.Kernels.Numerics;
using GpuCea.Models.Families;

namespace GpuCea.Kernels.Scan;

/// <summary>A log-posterior in two pieces, so that a large sum's rounding stays out of acceptance ratios.</summary>
internal readonly record struct LogTarget<T>(T Large, T Small);

/// <summary>
/// A regression's conditional log-posterior and gradient at the unconstrained position in the work vectors. A bounded
/// spread is its bound times the logistic of a cubic in its position. A Normal regression's coefficients are anchor +
/// sd × position, which takes away the funnel between them and the sd.
/// </summary>
internal static class RegressionTarget<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    /// <summary>
    /// Fills the Coefficients vector, with every parameter as it is reported, and returns the spread.
    /// </summary>
    [MethodImpl(Standalone)]
    public static Spread<T> Decode(TChain c, int regression)
    {
        int terms = c.Int(regression + RegressionEntry.Terms),
            position = c.Int(Header.Position),
            coefficients = c.Int(Header.Coefficients);
        T logSpread = 0f,
            spread = 1f;
        var spreads = c.Int(regression + RegressionEntry.Spreads);
        if (spreads > 0)
        {
            logSpread = c.Get(position + terms);
            var prior = (SpreadPrior)c.Int(regression + RegressionEntry.SpreadPrior);
            if (prior != SpreadPrior.LogNormal)
            {
                logSpread =
                    Elementary<T>.OddsOf(Logit(c, regression, logSpread)).LogP
                    + c.Float(c.Int(regression + RegressionEntry.SpreadLocations));
            }

            if (prior == SpreadPrior.BelowBetaBound)
            {
                var mean = Elementary<T>.OddsOf(c.Get(position));
                logSpread = T.Fma(0.5f, mean.LogP + mean.LogQ, logSpread);
            }

            spread = Elementary<T>.Exp(logSpread);
            c.Set(coefficients + terms, spread);
            Maps<T, TChain>.Exp(c, position + terms + 1, coefficients + terms + 1, spreads - 1);
        }

        if (c.Int(regression + RegressionEntry.Clusters) > 0)
        {
            ClusterPrior<T, TChain>.Decode(c, regression);
        }

        var scale = CoefficientScale(c, regression);
        for (int t = 0, anchors = c.Int(regression + RegressionEntry.Anchors); t < terms; t++)
        {
            c.Set(coefficients, t, T.Fma(scale, c.Get(position, t), c.Float(anchors, t)));
        }

        for (int gap = 0, gaps = c.Int(regression + RegressionEntry.GapsInIntercept); gap < gaps; gap++)
        {
            c.Set(coefficients, c.Get(coefficients) + c.Get(coefficients + terms, gap));
        }

        return new(logSpread, spread, coefficients + terms, spreads);
    }

    /// <summary>Fills FixedGradient with the fixed rows' share, laid out as a cache.</summary>
    [MethodImpl(Standalone)]
    public static void EvaluateFixed(TChain c, int regression, Spread<T> spread)
    {
        var cache = c.Int(Header.FixedGradient);
        Slots<T, TChain>.Fill(c, Scratch.Sum, Scratch.Sums, 0f);
        Slots<T, TChain>.Fill(
            c,
            cache + Scratch.Sums,
            c.Int(regression + RegressionEntry.Dimension) + Scratch.Unroll - 1,
            0f
        );
        Likelihood<T, TChain>.Add(
            c,
            regression,
            Pass.Fixed,
            c.Int(regression + RegressionEntry.FixedCount),
            spread,
            cache + Scratch.Sums
        );
        Likelihood<T, TChain>.AddTallies(c, regression, spread, cache + Scratch.Sums);
        Slots<T, TChain>.Copy(c, Scratch.Sum, cache, Scratch.Sums);
        var weight = c.Float(regression + RegressionEntry.FixedWeight);
        for (int i = 0, end = Scratch.Sums + c.Int(regression + RegressionEntry.Dimension); i < end; i++)
        {
            c.Set(cache, i, weight * c.Get(cache, i));
        }
    }

    /// <summary>
    /// Adds the first so many moving rows and the prior to the fixed rows' share, and fills Gradient. A proposal's share
    /// is in FixedGradient, and the current one in the regression's cache.
    /// </summary>
    [MethodImpl(Standalone)]
    public static LogTarget<T> Complete(TChain c, int regression, Pass pass, int count, Spread<T> spread)
    {
        int gradient = c.Int(Header.Gradient),
            cache = c.Int(pass == Pass.Current ? regression + RegressionEntry.Cache : Header.FixedGradient);
        Slots<T, TChain>.Copy(c, cache, Scratch.Sum, Scratch.Sums);
        Slots<T, TChain>.Copy(c, cache + Scratch.Sums, gradient, c.Int(regression + RegressionEntry.Dimension));
        Likelihood<T, TChain>.Add(c, regression, pass, count, spread, gradient);
        var prior = AddCoefficientPrior(c, regression, spread.Log);
        if (c.Int(regression + RegressionEntry.Clusters) > 0)
        {
            prior += ClusterPrior<T, TChain>.Add(c, regression);
        }

        return new(c.Get(Scratch.Sum), c.Get(Scratch.SumError) + prior + AddSpreadPrior(c, regression));
    }

    [MethodImpl(Inline)]
    private static T CoefficientScale(TChain c, int regression) =>
        Rows<T, TChain>.LawOf(c, regression) == LawCode.Normal
            ? c.Get(c.Int(Header.Coefficients) + c.Int(regression + RegressionEntry.Terms))
            : 1f;

    [MethodImpl(Standalone)]
    private static T AddCoefficientPrior(TChain c, int regression, T logSpread)
    {
        int terms = c.Int(regression + RegressionEntry.Terms),
            means = c.Int(regression + RegressionEntry.PriorMeans),
            precisions = c.Int(regression + RegressionEntry.PriorPrecisions);
        int position = c.Int(Header.Position),
            coefficients = c.Int(Header.Coefficients),
            gradient = c.Int(Header.Gradient);
        var scale = CoefficientScale(c, regression);
        T log = 0f,
            byLogScale = 0f;
        for (var t = 0; t < terms; t++)
        {
            var distance = c.Get(coefficients, t) - c.Float(means, t);
            var pull = distance * c.Float(precisions, t);
            var slope = (c.Get(gradient, t) - pull) * scale;
            log = T.Fma(-0.5f * pull, distance, log);
            byLogScale += T.Fma(slope, c.Get(position, t), 1f);
            c.Set(gradient, t, slope);
        }

        if (Rows<T, TChain>.LawOf(c, regression) != LawCode.Normal)
        {
            return log;
        }

        // The Jacobian of scaling every coefficient by the sd.
        c.Set(Scratch.SpreadScore, c.Get(Scratch.SpreadScore) + byLogScale);
        return T.Fma(terms, logSpread, log);
    }

    [MethodImpl(Standalone)]
    private static T AddSpreadPrior(TChain c, int regression)
    {
        int terms = c.Int(regression + RegressionEntry.Terms),
            position = c.Int(Header.Position),
            gradient = c.Int(Header.Gradient);
        if (c.Int(regression + RegressionEntry.Spreads) == 0)
        {
            return 0f;
        }

        var score = c.Get(Scratch.SpreadScore);
        var prior = (SpreadPrior)c.Int(regression + RegressionEntry.SpreadPrior);
        if (prior == SpreadPrior.LogNormal)
        {
            return AddLogNormalPrior(c, regression, score);
        }

        if (prior == SpreadPrior.BelowBetaBound)
        {
            c.Set(gradient, T.Fma(score, 0.5f - Elementary<T>.Logistic(c.Get(position)), c.Get(gradient)));
        }

        // A uniform prior's 1/bound cancels the bound in the Jacobian, and leaves the logistic density.
        var v = c.Get(position + terms);
        var share = Elementary<T>.OddsOf(Logit(c, regression, v));
        var bend = 3f * c.Float(regression + RegressionEntry.SpreadCubic) * v;
        var stretch = T.Fma(bend, v, 1f);
        c.Set(gradient + terms, T.Fma(T.Fma(score, share.Q, share.Q - share.P), stretch, 2f * bend / stretch));
        return share.LogP + share.LogQ + Elementary<T>.Log(stretch);
    }

    // An ordinal law's gaps have their scores in the gradient already, on their own scale.
    [MethodImpl(Inline)]
    private static T AddLogNormalPrior(TChain c, int regression, T score)
    {
        int position = c.Int(Header.Position),
            gradient = c.Int(Header.Gradient),
            coefficients = c.Int(Header.Coefficients);
        var ordinal = Rows<T, TChain>.LawOf(c, regression) == LawCode.Ordinal;
        int first = c.Int(regression + RegressionEntry.Terms),
            count = c.Int(regression + RegressionEntry.Spreads),
            locations = c.Int(regression + RegressionEntry.SpreadLocations),
            precisions = c.Int(regression + RegressionEntry.SpreadPrecisions);
        T log = 0f,
            together = 0f;
        for (var s = 0; s < count; s++)
        {
            together += (c.Get(position + first, s) - c.Float(locations, s)) * c.Float(precisions, s);
        }

        together *= c.Float(regression + RegressionEntry.SpreadCoupling);
        for (var s = 0; s < count; s++)
        {
            var distance = c.Get(position + first, s) - c.Float(locations, s);
            var pull = (distance - together) * c.Float(precisions, s);
            var byIntercept = s < c.Int(regression + RegressionEntry.GapsInIntercept) ? c.Get(gradient) : 0f;
            var slope = ordinal ? (c.Get(gradient + first, s) + byIntercept) * c.Get(coefficients + first, s) : score;
            c.Set(gradient + first, s, slope - pull);
            log = T.Fma(-0.5f * pull, distance, log);
        }

        return log;
    }

    [MethodImpl(Inline)]
    private static T Logit(TChain c, int regression, T position) =>
        position * T.Fma(c.Float(regression + RegressionEntry.SpreadCubic) * position, position, 1f);
}
