using GpuCea.Kernels.Densities;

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

    /// <summary>Fills η, from the coefficients in the given slots.</summary>
    [MethodImpl(Standalone)]
    public static void Predict(TChain c, int regression, int rows, int count, int coefficients, bool linked)
    {
        var terms = c.Int(regression + RegressionEntry.Terms);
        var betas = c.FromSlot(coefficients);
        for (var i = 0; i < count; i += Scratch.Unroll)
        {
            var four = c.FromWord(rows + i);
            TChain r0 = c.FromWord(four.Int(0)),
                r1 = c.FromWord(four.Int(1)),
                r2 = c.FromWord(four.Int(2)),
                r3 = c.FromWord(four.Int(3));
            var intercept = betas.Get(0);
            T e0 = intercept + r0.Float(Row.Offset),
                e1 = intercept + r1.Float(Row.Offset),
                e2 = intercept + r2.Float(Row.Offset),
                e3 = intercept + r3.Float(Row.Offset);
            for (var t = 1; t < terms; t++)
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

        for (int i = 0, clustered = c.Int(regression + RegressionEntry.Clusters) > 0 ? count : 0; i < clustered; i++)
        {
            c.Set(Scratch.Eta, i, c.Get(Scratch.Eta, i) + c.Get(coefficients, c.Int(c.Int(rows, i), Row.Cluster)));
        }

        for (var i = 0; linked && i < count; i++)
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

    /// <summary>Fills all but η of what a density reads.</summary>
    [MethodImpl(Standalone)]
    public static void Gather(TChain c, int regression, int rows, int count, Spread<T> spread)
    {
        for (var i = 0; i < count; i++)
        {
            var row = c.Int(rows, i);
            var slot = c.Int(row, Row.Response);
            if (slot < 0)
            {
                c.Set(Scratch.First, i, c.Float(row, Row.First));
                c.Set(Scratch.Second, i, c.Float(row, Row.Second));
            }
            else
            {
                c.Set(Scratch.First, i, c.Get(slot));
                c.Set(Scratch.Second, i, c.Get(slot + 1));
            }
        }

        if (LawOf(c, regression) == LawCode.Ordinal)
        {
            OrdinalLaw<T, TChain>.Place(c, rows, count, spread);
        }

        var mixed = LawOf(c, regression) == LawCode.PoissonMixed;
        for (var i = 0; mixed && i < count; i++)
        {
            var row = c.Int(rows, i);
            c.Set(Scratch.Noise, i, c.Get(c.Int(row, Row.Noise)));
            c.Set(Scratch.Weight, i, c.Float(row, Row.Weight));
            c.Set(Scratch.Target, i, c.Float(row, Row.Target));
        }
    }

    /// <summary>Fills all that a density reads, at the regression's current parameters.</summary>
    [MethodImpl(Inline)]
    public static void Load(TChain c, int regression, int rows, int count)
    {
        Predict(c, regression, rows, count, c.Int(regression + RegressionEntry.Parameters), linked: true);
        Gather(c, regression, rows, count, SpreadOf(c, regression));
    }

    /// <summary>Adds Xᵀ Score to the slots from <paramref name="gradient"/> on.</summary>
    [MethodImpl(Standalone)]
    public static void AddGradient(TChain c, int regression, int rows, int count, int gradient, bool linked)
    {
        var terms = c.Int(regression + RegressionEntry.Terms);
        for (var t = 0; t < terms; t += Scratch.Unroll)
        {
            TChain sums = c.FromSlot(gradient + t),
                columns = c.FromWord(Row.X + t),
                list = c.FromWord(rows);
            T g0 = sums.Get(0),
                g1 = sums.Get(1),
                g2 = sums.Get(2),
                g3 = sums.Get(3);
            for (var i = 0; i < count; i++)
            {
                var x = columns.FromWord(list.Int(i));
                var score = c.Get(Scratch.Score, i);
                g0 = T.Fma(score, x.Float(0), g0);
                g1 = T.Fma(score, x.Float(1), g1);
                g2 = T.Fma(score, x.Float(2), g2);
                g3 = T.Fma(score, x.Float(3), g3);
            }

            sums.Set(0, g0);
            sums.Set(1, g1);
            sums.Set(2, g2);
            sums.Set(3, g3);
        }

        for (int i = 0, clustered = c.Int(regression + RegressionEntry.Clusters) > 0 ? count : 0; i < clustered; i++)
        {
            var cluster = c.Int(c.Int(rows, i), Row.Cluster);
            c.Set(gradient, cluster, c.Get(gradient, cluster) + c.Get(Scratch.Score, i));
        }

        for (var i = 0; linked && i < count; i++)
        {
            var row = c.FromWord(c.Int(rows, i));
            var score = c.Get(Scratch.Score, i);
            for (int link = row.Int(Row.Links), end = row.Int(Row.LinksEnd); link < end; link += Link.Size)
            {
                var term = c.Int(link, Link.Term);
                if (term >= 0)
                {
                    c.Set(
                        gradient + term,
                        T.Fma(score * c.Float(link, Link.Factor), c.Get(c.Int(link, Link.Slot)), c.Get(gradient + term))
                    );
                }
            }
        }
    }
}
