using MathNet.Numerics.Statistics;

namespace GpuCea.Bench.Speed;

/// <summary>A short job's seconds under an earlier program and under today's, which took turns.</summary>
internal sealed record PairedTimes(IReadOnlyList<(double Then, double Now)> Pairs)
{
    private const double WantedMargin = 0.02;
    private const int FewestPairs = 30;
    private const int MostPairs = 600;

    public double Seconds => Pairs.Select(pair => pair.Now).Median();

    /// <summary>The geometric mean of now ÷ then.</summary>
    public double Ratio => Math.Exp(LogRatios.Mean());

    /// <summary>Half the width of the ratio's 95% interval, as a share of it.</summary>
    public double Margin => 1.96 * LogRatios.StandardDeviation() / Math.Sqrt(Pairs.Count);

    private IEnumerable<double> LogRatios => Pairs.Select(pair => Math.Log(pair.Now / pair.Then));

    /// <summary>Times both until their ratio is good to 2%, or the machine has proved too busy for that.</summary>
    public static PairedTimes Of(Func<double> then, Func<double> now)
    {
        // The first runs read the programs from the disk.
        then();
        now();

        var pairs = new List<(double, double)>();
        while (pairs.Count < FewestPairs || (pairs.Count < MostPairs && new PairedTimes(pairs).Margin > WantedMargin))
        {
            // Each goes first as often as the other.
            pairs.Add((then(), now()));
            var first = now();
            pairs.Add((then(), first));
        }

        return new PairedTimes(pairs);
    }
}
