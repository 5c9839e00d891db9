using GpuCea.Bench.Simulation;
using GpuCea.Storage;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;

namespace GpuCea.Bench.Coverage;

/// <summary>
/// The coverage study's table. Bias and distance are measured from the estimate that the same trial gives with nothing
/// missing, which is itself unbiased. Two methods are compared only on the trials that both have analysed.
/// </summary>
internal sealed class Performance(string folder, IReadOnlyList<Condition> conditions)
{
    private const double WidthInSds = 3.92;

    private static readonly string[] Headings =
    [
        "simulator",
        "missing",
        "method",
        "estimand",
        "quantity",
        "trials",
        "failed",
        "unmixed",
        "seconds",
        "truth",
        "coverage",
        "coverage_mcse",
        "width",
        "bias_in_se",
        "bias_mcse",
        "distance",
        "farthest_in_se",
        "paired_trials",
        "pooled_distance_ratio",
        "ratio_mcse",
        "pooled_width_ratio",
    ];

    private readonly Dictionary<(string Simulator, int Seed), Estimate[]> full = [];

    public void Write(string path)
    {
        using var table = new CsvTable(path, Headings);
        foreach (
            var group in conditions
                .Where(condition => condition.Log.Rows.Count > 0)
                .GroupBy(condition => condition.Key.Simulator)
        )
        {
            var truth = Truth(group.Key);
            var cells =
                from condition in @group
                from e in Condition.Estimands.Index()
                from q in Condition.Quantities.Index()
                select (condition, e, q);
            foreach (var (condition, e, q) in cells)
            {
                if (condition.Estimates(e.Index, q.Index) is { Count: > 0 } estimates)
                {
                    var rows = condition.Log.Rows.Values;
                    table.Add(group.Key).Add(condition.Key.Percent).Add(condition.Key.Method).Add(e.Item).Add(q.Item);
                    double[] figures =
                    [
                        estimates.Count,
                        rows.Count() - estimates.Count,
                        rows.Count(row => row[1] == 0),
                        rows.Select(row => row[0]).Median(),
                        truth[q.Index],
                        .. Coverage(estimates.Values, truth[q.Index]),
                        .. e.Index == 0 ? Nearness(condition, q.Index, estimates) : Enumerable.Repeat(double.NaN, 8),
                    ];
                    Array.ForEach(figures, figure =>
                        table.Add(double.Parse($"{figure:G4}", System.Globalization.CultureInfo.CurrentCulture))
                    );
                    table.EndRow();
                }
            }
        }
    }

    private static (double Value, double Error) MeanAndError(IEnumerable<double> values)
    {
        var statistics = new RunningStatistics(values);
        return (statistics.Mean, statistics.StandardDeviation / Math.Sqrt(statistics.Count));
    }

    private static double Width(IEnumerable<Estimate> estimates) => estimates.Select(e => e.Upper - e.Lower).Median();

    private static double[] Coverage(IEnumerable<Estimate> estimates, double truth)
    {
        var (share, error) = MeanAndError(estimates.Select(e => e.Lower <= truth && truth <= e.Upper ? 100.0 : 0));
        return [share, error, Width(estimates)];
    }

    private double[] Nearness(Condition condition, int quantity, Dictionary<int, Estimate> estimates)
    {
        var (simulator, percent, _) = condition.Key;
        double Off(int seed, Estimate estimate) => estimate.Mean - NothingMissing(simulator, seed)[quantity].Mean;
        var (offs, se) = (
            estimates.ToDictionary(e => e.Key, e => Off(e.Key, e.Value)),
            Width(estimates.Values) / WidthInSds
        );
        var bias = MeanAndError(offs.Values);

        var pooled = conditions
            .FirstOrDefault(other => other.Key == (simulator, percent, "pooled") && other != condition)
            ?.Estimates(0, quantity)
            ?? [];
        int[] both = [.. estimates.Keys.Intersect(pooled.Keys)];
        var (ours, theirs) = (
            Array.ConvertAll(both, seed => Math.Pow(Off(seed, pooled[seed]), 2)),
            Array.ConvertAll(both, seed => offs[seed] * offs[seed])
        );
        var (ourMean, theirMean) = (ours.Mean(), theirs.Mean());
        var ratio = Math.Sqrt(ourMean / theirMean);
        var error = ratio / 2 * MeanAndError(ours.Zip(theirs, (a, b) => a / ourMean - b / theirMean)).Error;
        return
        [
            bias.Value / se,
            bias.Error / se,
            offs.Values.RootMeanSquare(),
            offs.Values.Max(Math.Abs) / se,
            both.Length,
            ratio,
            error,
            both.Select(seed =>
                    (pooled[seed].Upper - pooled[seed].Lower) / (estimates[seed].Upper - estimates[seed].Lower)
                )
                .Median(),
        ];
    }

    private Estimate[] NothingMissing(string simulator, int seed)
    {
        var design = Condition.Simulators[simulator];
        return full.TryGetValue((simulator, seed), out var known)
            ? known
            : full[(simulator, seed)] = Estimators
                .CompleteCases(design, design.Draw(new Xoshiro256StarStar(seed)))
                .Estimates;
    }

    // The increments among 600,000 people.
    private double[] Truth(string simulator)
    {
        var (design, batches) = (
            Condition.Simulators[simulator] with
            {
                People = 12_000,
            },
            new ReplicateLog(folder, $"{simulator}_truth", Condition.Quantities)
        );
        Parallel.ForEach(Enumerable.Range(1, 50).Except(batches.Rows.Keys).ToList(), batch =>
            batches.Add(
                batch,
                [
                    .. Estimators
                        .CompleteCases(design, design.Draw(new Xoshiro256StarStar(-batch)))
                        .Estimates.Select(estimate => estimate.Mean),
                ]
            )
        );
        return [.. Condition.Quantities.Select((_, q) => batches.Rows.Values.Average(batch => batch[q]))];
    }
}
