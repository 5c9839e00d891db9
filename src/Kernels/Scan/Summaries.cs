using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Scan;

/// <summary>Reduces a completed arm to the few sums that the estimands need, so that only those leave the device.</summary>
internal static class Summaries<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T>
{
    [MethodImpl(Standalone)]
    public static void Describe(TChain c, int node)
    {
        int people = c.Int(node + NodeEntry.People), intercepts = c.Int(node + NodeEntry.PersonIntercepts);
        int hurdleRows = AllRows(c, c.Int(node + NodeEntry.Hurdle)), amountRows = AllRows(c, c.Int(node + NodeEntry.Amount));
        T mean = 0f;
        for (var done = 0; done < people; done += Scratch.Block)
        {
            var block = Rows<T, TChain>.BlockAt(done, people);
            NodeLaw<T, TChain>.Apply(c, node, hurdleRows + done, amountRows + done, block, new(default, NodeLaw<T, TChain>.Means));
            mean += Slots<T, TChain>.Sum(c, Scratch.Y, block) / people;
            if (intercepts >= 0)
            {
                Slots<T, TChain>.Copy(c, Scratch.Noise, intercepts + done, block);
            }
        }

        c.Set(c.Int(node + NodeEntry.Mean), mean);
        c.Set(c.Int(node + NodeEntry.ImputedTotal), Slots<T, TChain>.Sum(c, c.Int(node + NodeEntry.Values), c.Int(node + NodeEntry.ValueCount)));
    }

    [MethodImpl(Standalone)]
    public static void Weigh(TChain c, int bootstrap, Stream<T> stream)
    {
        int count = c.Int(bootstrap + Bootstrap.Count), weights = c.Int(bootstrap + Bootstrap.Weights), output = c.Int(bootstrap + Bootstrap.Output);
        for (var person = 0; person < count; person += 2)
        {
            var uniforms = Threefry<T>.InlinedUniforms(stream, person);
            c.Set(weights + person, 1f / uniforms.First);
            if (person + 1 < count)
            {
                c.Set(weights + person + 1, 1f / uniforms.Second);
            }
        }

        // log(1/U) is Exp(1).
        Maps<T, TChain>.Log(c, weights, weights, count);
        c.Set(output + Sums.Weight, Slots<T, TChain>.Sum(c, weights, count));
        AddUp(c, c.Int(bootstrap + Bootstrap.People), weights, count, output + Sums.Cost);
        AddUp(c, c.Int(bootstrap + Bootstrap.People) + 2 * Total.Size, weights, count, output + Sums.Qaly);
    }

    [MethodImpl(Inline)]
    private static int AllRows(TChain c, int regression) => regression < 0 ? 0 : c.Int(regression + RegressionEntry.AllRows);

    [MethodImpl(Standalone)]
    private static void AddUp(TChain c, int totals, int weights, int count, int output)
    {
        T sumY = 0f, sumX = 0f, sumXX = 0f, sumXY = 0f;
        for (var person = 0; person < count; person++, totals += 4 * Total.Size)
        {
            T y = TotalOf(c, totals), x = TotalOf(c, totals + Total.Size), weight = c.Get(weights + person);
            sumY = T.Fma(weight, y, sumY);
            sumX = T.Fma(weight, x, sumX);
            sumXX = T.Fma(weight * x, x, sumXX);
            sumXY = T.Fma(weight * x, y, sumXY);
        }

        c.Set(output + Sums.Y, sumY);
        c.Set(output + Sums.X, sumX);
        c.Set(output + Sums.XX, sumXX);
        c.Set(output + Sums.XY, sumXY);
    }

    [MethodImpl(Inline)]
    private static T TotalOf(TChain c, int total)
    {
        var sum = c.Float(total + Total.Known);
        for (int link = c.Int(total + Total.Links), end = c.Int(total + Total.LinksEnd); link < end; link += Link.Size)
        {
            sum = T.Fma(c.Float(link, Link.Factor), c.Get(c.Int(link, Link.Slot)), sum);
        }

        return sum;
    }
}
