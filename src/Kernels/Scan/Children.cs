using GpuCea.Kernels.Densities;
using GpuCea.Kernels.Numerics;

namespace GpuCea.Kernels.Scan;

/// <summary>What the rows that an unknown predicts say about it. Results are per member of the batch.</summary>
internal static class Children<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    /// <summary>
    /// Adds to Ratio the change in the children's log-density were each predictor to move by its Change.
    /// </summary>
    [MethodImpl(Standalone)]
    public static void AddLogRatios(TChain c, int first, int end)
    {
        for (var child = first; child < end; child += Child.Size)
        {
            var members = c.FromWord(c.Int(child + Child.Members));
            var coefficient = Load(c, child);
            for (int i = 0, count = c.Int(child + Child.Count); i < count; i++)
            {
                c.Set(
                    Scratch.Moved,
                    i,
                    T.Fma(coefficient, c.Get(Scratch.Change, members.Int(i)), c.Get(Scratch.Eta, i))
                );
            }

            Compare(c, child);
        }
    }

    /// <summary>The same for the change that their predictors have made already, and their η has not followed.</summary>
    [MethodImpl(Standalone)]
    public static void AddLogRatiosSinceKept(TChain c, int first, int end)
    {
        for (var child = first; child < end; child += Child.Size)
        {
            var count = c.Int(child + Child.Count);
            Rows<T, TChain>.Predict(c, c.Int(child + Child.Regression), c.Int(child + Child.Rows), count);
            Slots<T, TChain>.Copy(c, Scratch.Eta, Scratch.Moved, count);
            Load(c, child);
            Compare(c, child);
        }
    }

    /// <summary>Moves the η that each child keeps, once each predictor has moved by its Change.</summary>
    [MethodImpl(Standalone)]
    public static void Follow(TChain c, int first, int end)
    {
        for (var child = first; child < end; child += Child.Size)
        {
            TChain rows = c.FromWord(c.Int(child + Child.Rows)),
                members = c.FromWord(c.Int(child + Child.Members));
            var coefficient = Coefficient(c, child);
            for (int i = 0, count = c.Int(child + Child.Count); i < count; i++)
            {
                var eta = c.Int(rows.Int(i), Row.Eta);
                c.Set(eta, T.Fma(coefficient, c.Get(Scratch.Change, members.Int(i)), c.Get(eta)));
            }
        }
    }

    /// <summary>
    /// For Normal children: adds the slope of their log-density in each predictor to Ratio, and minus its second
    /// derivative to Curvature.
    /// </summary>
    [MethodImpl(Standalone)]
    public static void AddQuadratics(TChain c, int first, int end)
    {
        for (var child = first; child < end; child += Child.Size)
        {
            var sd = Rows<T, TChain>.SpreadOf(c, c.Int(child + Child.Regression)).Value;
            var scaled = Load(c, child) / sd;
            T curvature = scaled * scaled,
                pull = scaled / sd;
            for (int i = 0, count = c.Int(child + Child.Count); i < count; i++)
            {
                var member = c.Int(c.Int(child + Child.Members) + i);
                var residual = c.Get(Scratch.First, i) - c.Get(Scratch.Eta, i);
                c.Set(Scratch.Ratio, member, T.Fma(pull, residual, c.Get(Scratch.Ratio, member)));
                c.Set(Scratch.Curvature, member, c.Get(Scratch.Curvature, member) + curvature);
            }
        }
    }

    // Adds to each member's Ratio what its rows make of going from Eta to Moved.
    [MethodImpl(Inline)]
    private static void Compare(TChain c, int child)
    {
        int regression = c.Int(child + Child.Regression),
            count = c.Int(child + Child.Count);
        var members = c.FromWord(c.Int(child + Child.Members));
        LawBlock<T, TChain>.LogRatios(
            c,
            Rows<T, TChain>.LawOf(c, regression),
            count,
            Rows<T, TChain>.SpreadOf(c, regression)
        );
        for (var i = 0; i < count; i++)
        {
            c.Set(Scratch.Ratio, members.Int(i), c.Get(Scratch.Ratio, members.Int(i)) + c.Get(Scratch.LogDensity, i));
        }
    }

    // Fills all that the density of the child's rows reads, and returns its coefficient of the unknown.
    [MethodImpl(Inline)]
    private static T Load(TChain c, int child)
    {
        int regression = c.Int(child + Child.Regression),
            rows = c.Int(child + Child.Rows),
            count = c.Int(child + Child.Count);
        for (var i = 0; i < count; i++)
        {
            c.Set(Scratch.Eta, i, c.Get(c.Int(c.Int(rows, i), Row.Eta)));
        }

        Rows<T, TChain>.Gather(c, regression, rows, count, Rows<T, TChain>.SpreadOf(c, regression));
        return Coefficient(c, child);
    }

    [MethodImpl(Inline)]
    private static T Coefficient(TChain c, int child)
    {
        var parameters = c.Int(c.Int(child + Child.Regression) + RegressionEntry.Parameters);
        T coefficient = 0f;
        for (int link = c.Int(child + Child.Links), end = c.Int(child + Child.LinksEnd); link < end; link += Link.Size)
        {
            coefficient += Rows<T, TChain>.Coefficient(c, link, parameters);
        }

        return coefficient;
    }
}
