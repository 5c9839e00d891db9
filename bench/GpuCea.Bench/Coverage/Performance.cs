using MathNet.Numerics.Statistics;
using static GpuCea.Bench.MarkdownTable;

namespace GpuCea.Bench.Coverage;

/// <summary>An estimator's performance over simulated trials, each measure ± its Monte Carlo standard error.</summary>
internal static class Performance
{
    public static IReadOnlyList<string> Headings { get; } = ["bias", "RMSE", "RMSE of the median", "coverage, %", "median width"];

    public static (double Value, double Error) MeanAndError(IEnumerable<double> values)
    {
        var statistics = new RunningStatistics(values);
        return (statistics.Mean, statistics.StandardDeviation / Math.Sqrt(statistics.Count));
    }

    /// <summary>Trials that gave no estimate are left out; those that mixed badly are not.</summary>
    public static string[] Of(IEnumerable<Estimate> all, double truth)
    {
        var estimates = all.Where(estimate => !double.IsNaN(estimate.Mean)).ToList();
        var bias = MeanAndError(estimates.Select(e => e.Mean - truth));
        var coverage = MeanAndError(estimates.Select(e => e.Lower <= truth && truth <= e.Upper ? 100.0 : 0));
        return
        [
            $"{Figure(bias.Value)} ± {Figure(bias.Error)}",
            RootMeanSquare(estimates.Select(e => e.Mean - truth)),
            RootMeanSquare(estimates.Select(e => e.Median - truth)),
            $"{coverage.Value:0.0} ± {coverage.Error:0.0}",
            Figure(estimates.Select(e => e.Upper - e.Lower).Median()),
        ];
    }

    private static string RootMeanSquare(IEnumerable<double> errors)
    {
        var (square, error) = MeanAndError(errors.Select(e => e * e));
        return $"{Figure(Math.Sqrt(square))} ± {Figure(error / (2 * Math.Sqrt(square)))}";
    }
}
