using GpuCea.Kernels.Densities;

namespace GpuCea.Kernels.Scan;

/// <summary>Brings a list of up to a block of a regression's rows into the <see cref="Scratch"/> arrays, and takes their gradient out.</summary>
internal static class Rows<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T>
{
    [MethodImpl(Inline)]
    public static LawCode LawOf(TChain c, int regression) => (LawCode)c.Int(regression + RegressionEntry.Law);

    [MethodImpl(Inline)]
    public static Spread<T> SpreadOf(TChain c, int regression)
    {
        int spread = c.Int(regression + RegressionEntry.Spread), first = c.Int(regression + RegressionEntry.Parameters) + c.Int(regression + RegressionEntry.Terms);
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
        for (var i = 0; i < count; i += Scratch.Unroll)
        {
            int r0 = c.Int(rows, i) + Row.Offset, r1 = c.Int(rows + i + 1) + Row.Offset, r2 = c.Int(rows + i + 2) + Row.Offset, r3 = c.Int(rows + i + 3) + Row.Offset;
            var intercept = c.Get(coefficients);
            T e0 = intercept + c.Float(r0), e1 = intercept + c.Float(r1), e2 = intercept + c.Float(r2), e3 = intercept + c.Float(r3);
            for (var t = 1; t < terms; t++)
            {
                var beta = c.Get(coefficients, t);
                var x = t + (Row.X - Row.Offset);
                e0 = T.Fma(beta, c.Float(r0, x), e0);
                e1 = T.Fma(beta, c.Float(r1, x), e1);
                e2 = T.Fma(beta, c.Float(r2, x), e2);
                e3 = T.Fma(beta, c.Float(r3, x), e3);
            }

            c.Set(Scratch.Eta, i, e0);
            c.Set(Scratch.Eta + i + 1, e1);
            c.Set(Scratch.Eta + i + 2, e2);
            c.Set(Scratch.Eta + i + 3, e3);
        }

        for (int i = 0, clustered = c.Int(regression + RegressionEntry.Clusters) > 0 ? count : 0; i < clustered; i++)
        {
            c.Set(Scratch.Eta, i, c.Get(Scratch.Eta, i) + c.Get(coefficients, c.Int(c.Int(rows, i), Row.Cluster)));
        }

        for (var i = 0; linked && i < count; i++)
        {
            var row = c.Int(rows, i);
            var eta = c.Get(Scratch.Eta, i);
            for (int link = c.Int(row, Row.Links), end = c.Int(row, Row.LinksEnd); link < end; link += Link.Size)
            {
                eta = T.Fma(Coefficient(c, link, coefficients), c.Get(c.Int(link, Link.Slot)), eta);
            }

            c.Set(Scratch.Eta, i, eta);
        }
    }

    /// <summary>Fills all but η of what a density reads.</summary>
    [MethodImpl(Standalone)]
    public static void Gather(TChain c, int regression, int rows, int count)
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
        Gather(c, regression, rows, count);
    }

    /// <summary>Adds Xᵀ Score to the slots from <paramref name="gradient"/> on.</summary>
    [MethodImpl(Standalone)]
    public static void AddGradient(TChain c, int regression, int rows, int count, int gradient, bool linked)
    {
        var terms = c.Int(regression + RegressionEntry.Terms);
        for (var t = 0; t < terms; t += Scratch.Unroll)
        {
            T g0 = c.Get(gradient, t), g1 = c.Get(gradient + t + 1), g2 = c.Get(gradient + t + 2), g3 = c.Get(gradient + t + 3);
            for (var i = 0; i < count; i++)
            {
                var x = c.Int(rows, i) + Row.X + t;
                var score = c.Get(Scratch.Score, i);
                g0 = T.Fma(score, c.Float(x), g0);
                g1 = T.Fma(score, c.Float(x, 1), g1);
                g2 = T.Fma(score, c.Float(x, 2), g2);
                g3 = T.Fma(score, c.Float(x, 3), g3);
            }

            c.Set(gradient, t, g0);
            c.Set(gradient + t + 1, g1);
            c.Set(gradient + t + 2, g2);
            c.Set(gradient + t + 3, g3);
        }

        for (int i = 0, clustered = c.Int(regression + RegressionEntry.Clusters) > 0 ? count : 0; i < clustered; i++)
        {
            var cluster = c.Int(c.Int(rows, i), Row.Cluster);
            c.Set(gradient, cluster, c.Get(gradient, cluster) + c.Get(Scratch.Score, i));
        }

        for (var i = 0; linked && i < count; i++)
        {
            var row = c.Int(rows, i);
            for (int link = c.Int(row, Row.Links), end = c.Int(row, Row.LinksEnd); link < end; link += Link.Size)
            {
                var term = c.Int(link, Link.Term);
                if (term >= 0)
                {
                    c.Set(gradient + term, T.Fma(c.Get(Scratch.Score, i) * c.Float(link, Link.Factor), c.Get(c.Int(link, Link.Slot)), c.Get(gradient + term)));
                }
            }
        }
    }
}
