using GpuCea.Kernels.Densities;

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
            int regression = c.Int(child + Child.Regression),
                count = c.Int(child + Child.Count),
                members = c.Int(child + Child.Members);
            var coefficient = Evaluate(c, child);
            for (var i = 0; i < count; i++)
            {
                c.Set(Scratch.Before, i, c.Get(Scratch.LogDensity, i));
                c.Set(
                    Scratch.Eta,
                    i,
                    T.Fma(coefficient, c.Get(Scratch.Change + c.Int(members, i)), c.Get(Scratch.Eta, i))
                );
            }

            LawBlock<T, TChain>.Densities(
                c,
                Rows<T, TChain>.LawOf(c, regression),
                count,
                Rows<T, TChain>.SpreadOf(c, regression)
            );
            for (var i = 0; i < count; i++)
            {
                var ratio = Scratch.Ratio + c.Int(members, i);
                c.Set(ratio, c.Get(ratio) + (c.Get(Scratch.LogDensity, i) - c.Get(Scratch.Before, i)));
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
            var coefficient = Evaluate(c, child);
            var scaled = coefficient / Rows<T, TChain>.SpreadOf(c, c.Int(child + Child.Regression)).Value;
            var curvature = scaled * scaled;
            for (int i = 0, count = c.Int(child + Child.Count); i < count; i++)
            {
                var member = c.Int(c.Int(child + Child.Members) + i);
                c.Set(Scratch.Ratio, member, T.Fma(coefficient, c.Get(Scratch.Score, i), c.Get(Scratch.Ratio, member)));
                c.Set(Scratch.Curvature, member, c.Get(Scratch.Curvature, member) + curvature);
            }
        }
    }

    // Evaluates the child's rows as they are, and returns its coefficient of the unknown.
    [MethodImpl(Inline)]
    private static T Evaluate(TChain c, int child)
    {
        int regression = c.Int(child + Child.Regression),
            count = c.Int(child + Child.Count);
        Rows<T, TChain>.Load(c, regression, c.Int(child + Child.Rows), count);
        LawBlock<T, TChain>.Densities(
            c,
            Rows<T, TChain>.LawOf(c, regression),
            count,
            Rows<T, TChain>.SpreadOf(c, regression)
        );
        T coefficient = 0f;
        for (int link = c.Int(child + Child.Links), end = c.Int(child + Child.LinksEnd); link < end; link += Link.Size)
        {
            coefficient += Rows<T, TChain>.Coefficient(c, link, c.Int(regression + RegressionEntry.Parameters));
        }

        return coefficient;
    }
}
