using GpuCea.Kernels.Densities;
using GpuCea.Kernels.Numerics;

namespace GpuCea.Kernels.Scan;

/// <summary>
/// Brings a list of up to a block of a regression's rows into the <see cref="Scratch"/> arrays, and takes their
/// gradient out.
/// </summary>
internal static class Rows<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    [MethodImpl(Inline)]
    public static LawCode LawOf(TChain c, int regression) => (LawCode)c.Int(regression + RegressionEntry.Law);

    [MethodImpl(Inline)]
    public static Spread<T> SpreadOf(TChain c, int regression)
    {
        int spread = c.Int(regression + RegressionEntry.Spread),
            first = c.Int(regression + RegressionEntry.Parameters) + c.Int(regression + RegressionEntry.Terms);
        return new(c.Get(spread), c.Get(spread + 1), first, c.Int(regression + RegressionEntry.Spreads));
    }

    [MethodImpl(Inline)]
    public static int BlockAt(int done, int count) => count - done < Scratch.Block ? count - done : Scratch.Block;

    /// <summary>What a <see cref="Link"/> multiplies its unknown by.</summary>
    [MethodImpl(Inline)]
    public static T Coefficient(TChain c, int link, int coefficients)
    {
        var term = c.Int(link, Link.Term);
        return term < 0 ? c.Float(link, Link.Factor) : c.Float(link, Link.Factor) * c.Get(coefficients + term);
    }

    /// <summary>Fills η, at the regression's current parameters and the cells' current values.</summary>
    [MethodImpl(Standalone)]
    public static void Predict(TChain c, int regression, int rows, int count)
    {
        var coefficients = c.Int(regression + RegressionEntry.Parameters);
        PredictKnown(c, regression, rows, count, coefficients);
        for (var i = 0; i < count; i++)
        {
            var row = c.FromWord(c.Int(rows, i));
            var eta = c.Get(Scratch.Eta, i);
            for (int link = row.Int(Row.Links), end = row.Int(Row.LinksEnd); link < end; link += Link.Size)
            {
                eta = T.Fma(Coefficient(c, link, coefficients), c.Get(c.Int(link, Link.Slot)), eta);
            }

            c.Set(Scratch.Eta, i, eta);
        }
    }

    /// <summary>Fills η but for the rows' links, from the coefficients in the given slots.</summary>
    [MethodImpl(Standalone)]
    public static void PredictKnown(TChain c, int regression, int rows, int count, int coefficients)
    {
        int visits = c.Int(regression + RegressionEntry.Visits),
            predictors = c.Int(regression + RegressionEntry.Terms) - 1 - visits,
            clusters = c.Int(regression + RegressionEntry.Clusters);
        TChain all = c.FromSlot(coefficients),
            betas = c.FromSlot(coefficients + 1 + visits);
        for (var i = 0; i < count; i += Scratch.Unroll)
        {
            var four = c.FromWord(rows + i);
            TChain r0 = c.FromWord(four.Int(0)),
                r1 = c.FromWord(four.Int(1)),
                r2 = c.FromWord(four.Int(2)),
                r3 = c.FromWord(four.Int(3));
            var intercept = all.Get(0);
            T e0 = intercept + r0.Float(Row.Offset),
                e1 = intercept + r1.Float(Row.Offset),
                e2 = intercept + r2.Float(Row.Offset),
                e3 = intercept + r3.Float(Row.Offset);
            if (clusters > 0)
            {
                e0 += all.Get(r0.Int(Row.Cluster));
                e1 += all.Get(r1.Int(Row.Cluster));
                e2 += all.Get(r2.Int(Row.Cluster));
                e3 += all.Get(r3.Int(Row.Cluster));
            }

            if (visits > 0)
            {
                e0 += all.Get(r0.Int(Row.Visit));
                e1 += all.Get(r1.Int(Row.Visit));
                e2 += all.Get(r2.Int(Row.Visit));
                e3 += all.Get(r3.Int(Row.Visit));
            }

            for (var t = 0; t < predictors; t++)
            {
                var beta = betas.Get(t);
                e0 = T.Fma(beta, r0.Float(Row.X, t), e0);
                e1 = T.Fma(beta, r1.Float(Row.X, t), e1);
                e2 = T.Fma(beta, r2.Float(Row.X, t), e2);
                e3 = T.Fma(beta, r3.Float(Row.X, t), e3);
            }

            var eta = c.FromSlot(i);
            eta.Set(Scratch.Eta, e0);
            eta.Set(Scratch.Eta + 1, e1);
            eta.Set(Scratch.Eta + 2, e2);
            eta.Set(Scratch.Eta + 3, e3);
        }
    }

    /// <summary>Adds to η the links of moving rows that follow each other in their list.</summary>
    [MethodImpl(Standalone)]
    public static void AddLinks(TChain c, int rows, int count, int coefficients)
    {
        int first = c.Int(c.Int(rows), Row.Eta) - Scratch.Eta,
            end = c.Int(c.Int(rows + count - 1), Row.LinksEnd);
        for (var link = c.Int(c.Int(rows), Row.Links); link < end; link += Link.Size)
        {
            var eta = c.Int(link, Link.Eta) - first;
            c.Set(eta, T.Fma(Coefficient(c, link, coefficients), c.Get(c.Int(link, Link.Slot)), c.Get(eta)));
        }
    }

    /// <summary>Fills all but η of what a density reads.</summary>
    [MethodImpl(Standalone)]
    public static void Gather(TChain c, int regression, int rows, int count, Spread<T> spread)
    {
        var law = LawOf(c, regression);
        var list = c.FromWord(rows);
        var both = law != LawCode.Normal && law != LawCode.Ordinal;
        for (var i = 0; i < count; i++)
        {
            TChain row = c.FromWord(list.Int(i)),
                to = c.FromSlot(i);
            var slot = row.Int(Row.Response);
            to.Set(Scratch.First, slot < 0 ? row.Float(Row.First) : c.Get(slot));
            if (both)
            {
                to.Set(Scratch.Second, slot < 0 ? row.Float(Row.Second) : c.Get(slot + 1));
            }

            if (law == LawCode.PoissonMixed)
            {
                to.Set(Scratch.Noise, c.Get(row.Int(Row.Noise)));
                to.Set(Scratch.Weight, row.Float(Row.Weight));
                to.Set(Scratch.Target, row.Float(Row.Target));
            }
        }

        if (law == LawCode.Ordinal)
        {
            OrdinalLaw<T, TChain>.Place(c, rows, count, spread);
        }
    }

    /// <summary>Fills all that a density reads, at the regression's current parameters.</summary>
    [MethodImpl(Inline)]
    public static void Load(TChain c, int regression, int rows, int count)
    {
        Predict(c, regression, rows, count);
        Gather(c, regression, rows, count, SpreadOf(c, regression));
    }

    /// <summary>Adds Xᵀ Score, but for the rows' links, to the slots from <paramref name="gradient"/> on.</summary>
    [MethodImpl(Standalone)]
    public static void AddGradient(TChain c, int regression, int rows, int count, int gradient)
    {
        int visits = c.Int(regression + RegressionEntry.Visits),
            predictors = c.Int(regression + RegressionEntry.Terms) - 1 - visits;
        c.Set(gradient, c.Get(gradient) + Slots<T, TChain>.Sum(c, Scratch.Score, count));
        for (var t = 0; t < predictors; t += Scratch.Unroll)
        {
            TChain sums = c.FromSlot(gradient + 1 + visits + t),
                columns = c.FromWord(Row.X + t),
                list = c.FromWord(rows);
            T g0 = 0f,
                g1 = 0f,
                g2 = 0f,
                g3 = 0f;
            for (var i = 0; i < count; i++)
            {
                var x = columns.FromWord(list.Int(i));
                var score = c.Get(Scratch.Score, i);
                g0 = T.Fma(score, x.Float(0), g0);
                g1 = T.Fma(score, x.Float(1), g1);
                g2 = T.Fma(score, x.Float(2), g2);
                g3 = T.Fma(score, x.Float(3), g3);
            }

            sums.Set(0, sums.Get(0) + g0);
            sums.Set(1, sums.Get(1) + g1);
            sums.Set(2, sums.Get(2) + g2);
            sums.Set(3, sums.Get(3) + g3);
        }

        if (visits > 0)
        {
            Scatter(c, rows, count, Row.Visit, gradient);
        }

        if (c.Int(regression + RegressionEntry.Clusters) > 0)
        {
            Scatter(c, rows, count, Row.Cluster, gradient);
        }
    }

    /// <summary>The same for the links of moving rows that follow each other in their list.</summary>
    [MethodImpl(Standalone)]
    public static void AddLinkGradient(TChain c, int rows, int count, int gradient)
    {
        int first = c.Int(c.Int(rows), Row.Eta) - Scratch.Score,
            end = c.Int(c.Int(rows + count - 1), Row.LinksEnd);
        for (var link = c.Int(c.Int(rows), Row.Links); link < end; link += Link.Size)
        {
            var term = c.Int(link, Link.Term);
            if (term >= 0)
            {
                var score = c.Get(c.Int(link, Link.Eta) - first) * c.Float(link, Link.Factor);
                c.Set(gradient, term, T.Fma(score, c.Get(c.Int(link, Link.Slot)), c.Get(gradient, term)));
            }
        }
    }

    // Adds each row's score to the parameter that one of its words names.
    [MethodImpl(Standalone)]
    private static void Scatter(TChain c, int rows, int count, int word, int gradient)
    {
        TChain sums = c.FromSlot(gradient),
            words = c.FromWord(word),
            list = c.FromWord(rows);
        for (var i = 0; i < count; i++)
        {
            var parameter = words.Int(list.Int(i));
            sums.Set(parameter, sums.Get(parameter) + c.Get(Scratch.Score, i));
        }
    }
}
