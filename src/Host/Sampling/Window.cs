namespace GpuCea.Sampling;

/// <summary>What the pilot's chains copied back over a run of sweeps, and the statistics that warm-up takes from it.</summary>
/// <param name="sweeps">Per sweep, slot by slot with the chain as the fastest index.</param>
/// <param name="firstSlot">The first slot copied.</param>
internal sealed class Window(List<float[]> sweeps, int firstSlot)
{
    private const int Chains = Pilot.Chains;

    public int Length => sweeps.Count;

    public float this[int sweep, int slot, int chain] => sweeps[sweep][(slot - firstSlot) * Chains + chain];

    public (double Mean, double Variance) Moments(int slot)
    {
        double origin = this[0, slot, 0], sum = 0, squares = 0;
        foreach (var sweep in sweeps)
        {
            foreach (var value in sweep.AsSpan((slot - firstSlot) * Chains, Chains))
            {
                sum += value - origin;
                squares += (value - origin) * (value - origin);
            }
        }

        var count = Length * Chains;
        return (origin + sum / count, (squares - sum * sum / count) / (count - 1));
    }

    public double ChainMean(int slot, int chain)
    {
        double sum = 0;
        for (var sweep = 0; sweep < Length; sweep++)
        {
            sum += this[sweep, slot, chain];
        }

        return sum / Length;
    }

    /// <summary>Over the chains, at the last sweep.</summary>
    public float Median(int slot)
    {
        Span<float> values = stackalloc float[Chains];
        sweeps[^1].AsSpan((slot - firstSlot) * Chains, Chains).CopyTo(values);
        values.Sort();
        return values[Chains / 2];
    }

    /// <summary>From the variogram, so that chains that sit apart count as correlated.</summary>
    public double Autocorrelation(int slot, int lag)
    {
        double squares = 0;
        for (var t = lag; t < Length; t++)
        {
            var now = sweeps[t].AsSpan((slot - firstSlot) * Chains, Chains);
            var before = sweeps[t - lag].AsSpan((slot - firstSlot) * Chains, Chains);
            for (var chain = 0; chain < Chains; chain++)
            {
                squares += (double)(now[chain] - before[chain]) * (now[chain] - before[chain]);
            }
        }

        var correlation = 1 - squares / (2.0 * Chains * (Length - lag)) / Moments(slot).Variance;
        return double.IsFinite(correlation) ? correlation : 0;
    }

    /// <summary>The t statistic of the chains' change from the first sweep to the last.</summary>
    public double Drift(int slot)
    {
        double sum = 0, squares = 0;
        for (var chain = 0; chain < Chains; chain++)
        {
            double change = this[Length - 1, slot, chain] - this[0, slot, chain];
            (sum, squares) = (sum + change, squares + change * change);
        }

        return Math.Abs(sum) / Math.Sqrt((squares - sum * sum / Chains) * Chains / (Chains - 1));
    }
}
