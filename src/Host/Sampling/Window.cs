namespace GpuCea.Sampling;

/// <summary>
/// What the pilot's chains copied back over a run of scans, and the statistics that warm-up takes from it.
/// </summary>
/// <param name="scans">Per scan, slot by slot with the chain as the fastest index.</param>
/// <param name="firstSlot">The first slot copied.</param>
internal sealed class Window(List<float[]> scans, int firstSlot)
{
    private const int Chains = Pilot.Chains;

    public int Length => scans.Count;

    public float this[int scan, int slot, int chain] => scans[scan][(slot - firstSlot) * Chains + chain];

    public (double Mean, double Variance) Moments(int slot)
    {
        double origin = this[0, slot, 0],
            sum = 0,
            squares = 0;
        foreach (var scan in scans)
        {
            foreach (var value in scan.AsSpan((slot - firstSlot) * Chains, Chains))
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
        for (var scan = 0; scan < Length; scan++)
        {
            sum += this[scan, slot, chain];
        }

        return sum / Length;
    }

    /// <summary>Over the chains, at the last scan.</summary>
    public float Median(int slot)
    {
        Span<float> values = stackalloc float[Chains];
        scans[^1].AsSpan((slot - firstSlot) * Chains, Chains).CopyTo(values);
        values.Sort();
        return values[Chains / 2];
    }

    /// <summary>From the variogram, so that chains that sit apart count as correlated.</summary>
    public double Autocorrelation(int slot, int lag)
    {
        double squares = 0;
        for (var t = lag; t < Length; t++)
        {
            var now = scans[t].AsSpan((slot - firstSlot) * Chains, Chains);
            var before = scans[t - lag].AsSpan((slot - firstSlot) * Chains, Chains);
            for (var chain = 0; chain < Chains; chain++)
            {
                squares += (double)(now[chain] - before[chain]) * (now[chain] - before[chain]);
            }
        }

        var correlation = 1 - squares / (2.0 * Chains * (Length - lag)) / Moments(slot).Variance;
        return double.IsFinite(correlation) ? correlation : 0;
    }

    /// <summary>The t statistic of the chains' change from the first scan to the last.</summary>
    public double Drift(int slot)
    {
        double sum = 0,
            squares = 0;
        for (var chain = 0; chain < Chains; chain++)
        {
            double change = this[Length - 1, slot, chain] - this[0, slot, chain];
            (sum, squares) = (sum + change, squares + change * change);
        }

        return Math.Abs(sum) / Math.Sqrt((squares - sum * sum / Chains) * Chains / (Chains - 1));
    }
}
