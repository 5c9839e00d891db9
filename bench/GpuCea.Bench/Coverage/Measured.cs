using MathNet.Numerics.Statistics;

namespace GpuCea.Bench.Coverage;

/// <summary>A figure from the study, with its Monte Carlo standard error.</summary>
internal readonly record struct Measured(double Value, double Error)
{
    public static Measured None { get; } = new(double.NaN, double.NaN);

    public static Measured Mean(IEnumerable<double> values)
    {
        var statistics = new RunningStatistics(values);
        return new(statistics.Mean, statistics.StandardDeviation / Math.Sqrt(statistics.Count));
    }

    /// <summary>The ratio of two means over the same trials, by the delta method.</summary>
    public static Measured Ratio(IReadOnlyList<(double Over, double Under)> pairs)
    {
        var (over, under) = (pairs.Select(pair => pair.Over).Mean(), pairs.Select(pair => pair.Under).Mean());
        var error = Mean(pairs.Select(pair => pair.Over / over - pair.Under / under)).Error;
        return new(over / under, over / under * error);
    }

    /// <summary>The plain average of independent figures, leaving out those that there are not.</summary>
    public static Measured Average(IEnumerable<Measured> figures)
    {
        var known = figures.Where(figure => !double.IsNaN(figure.Value)).ToList();
        var error = Math.Sqrt(known.Sum(figure => figure.Error * figure.Error)) / known.Count;
        return new(known.Select(figure => figure.Value).Mean(), error);
    }

    public Measured Root() => new(Math.Sqrt(Value), Error / 2 / Math.Sqrt(Value));

    public string Text(string format) =>
        double.IsNaN(Value) ? "" : $"{Value.ToString(format, null)} ± {Error.ToString(format, null)}";
}
