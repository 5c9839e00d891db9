using GpuCea.Kernels.Densities;
using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Scan;

/// <summary>A node's hurdle and amount taken together.</summary>
internal static class NodeLaw<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    /// <summary>As a source's counters, asks for means in place of draws.</summary>
    public const int Means = -1;

    /// <summary>
    /// Fills Y with draws or means at the listed rows of each regression, Open with the hurdle's, and Noise with any
    /// person intercepts.
    /// </summary>
    [MethodImpl(Standalone)]
    public static void Apply(TChain c, int node, int hurdleRows, int amountRows, int count, Source<T> source)
    {
        int hurdle = c.Int(node + NodeEntry.Hurdle),
            amount = c.Int(node + NodeEntry.Amount);
        if (hurdle >= 0)
        {
            ApplyRegression(c, hurdle, hurdleRows, count, source);
            Slots<T, TChain>.Copy(c, Scratch.Y, Scratch.Open, count);
        }

        if (amount >= 0)
        {
            ApplyRegression(c, amount, amountRows, count, source);
        }
        else
        {
            Slots<T, TChain>.Fill(c, Scratch.Y, count, c.Float(node + NodeEntry.ConstantY));
        }

        for (var i = 0; hurdle >= 0 && i < count; i++)
        {
            var open = c.Get(Scratch.Open, i);
            c.Set(Scratch.Y, i, T.Fma(open, c.Get(Scratch.Y, i), (1f - open) * c.Float(node + NodeEntry.HurdleY)));
        }
    }

    /// <summary>Keeps the mean of the people's expected y, and their intercepts.</summary>
    [MethodImpl(Standalone)]
    public static void Describe(TChain c, int node)
    {
        int people = c.Int(node + NodeEntry.People),
            shares = c.Int(node + NodeEntry.Shares),
            intercepts = c.Int(node + NodeEntry.PersonIntercepts);
        T mean = 0f;
        for (var done = 0; done < people; done += Scratch.Block)
        {
            var block = Rows<T, TChain>.BlockAt(done, people);
            Apply(
                c,
                node,
                c.Int(node + NodeEntry.HurdleRows) + done,
                c.Int(node + NodeEntry.AmountRows) + done,
                block,
                new(default, Means)
            );
            T sum = 0f;
            for (var i = 0; i < block; i++)
            {
                sum = T.Fma(c.Get(Scratch.Y, i), c.Float(shares + done, i), sum);
            }

            mean += sum;
            if (intercepts >= 0)
            {
                Slots<T, TChain>.Copy(c, Scratch.Noise, intercepts + done, block);
            }
        }

        c.Set(c.Int(node + NodeEntry.Mean), mean);
    }

    [MethodImpl(Standalone)]
    private static void ApplyRegression(TChain c, int regression, int rows, int count, Source<T> source)
    {
        var law = Rows<T, TChain>.LawOf(c, regression);
        var spread = Rows<T, TChain>.SpreadOf(c, regression);
        Rows<T, TChain>.Predict(c, regression, rows, count);
        if (law == LawCode.PoissonMixed)
        {
            Rows<T, TChain>.Gather(c, regression, rows, count, spread);
            MixedPoissonLaw<T, TChain>.AddIntercepts(c, count, spread.Value);
        }

        var binMeans = c.Int(regression + RegressionEntry.BinMeans);
        if (source.Counters == Means && binMeans >= 0)
        {
            OrdinalLaw<T, TChain>.Means(c, count, spread, binMeans);
        }
        else if (source.Counters == Means)
        {
            LawBlock<T, TChain>.Means(c, law, count, spread);
        }
        else
        {
            LawBlock<T, TChain>.Draws(c, law, count, spread, source);
        }
    }
}
