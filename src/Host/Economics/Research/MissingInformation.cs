using GpuCea.Completed;
using GpuCea.Models.Analyses;
using MathNet.Numerics.Statistics;

namespace GpuCea.Economics.Research;

/// <summary>
/// The share of an increment's variance that is due to missing cells: Rubin's variance between imputations over the
/// total. For one outcome, every other outcome's cells stay at their posterior means.
/// </summary>
internal sealed record MissingInformation(string Arm, Quantity Quantity, string Outcome, double Share)
{
    public const string All = "all";

    // So many of the most extreme data sets are each weighted so many times.
    private const int Extremes = 16,
        ExtremeReplicates = 256;

    public static List<MissingInformation> Of(CompletedData data, EconomicsSpec question)
    {
        var weighted = data with { Resampling = new Resampling(data.Keys, 1) };
        var settled = new SettledData(weighted);

        // The model's means do not follow the cells, so the nearest estimand that does stands in.
        var estimand = question.Estimand is Estimand.Model ? Estimand.Unadjusted : question.Estimand;

        IEnumerable<MissingInformation> Shares(Total total, OutcomeSpec[] outcomes)
        {
            var estimator = new Estimator(data, question, [total]);
            List<float[]> Increments(List<float[][]> of) => Estimator.Increments(estimator.Means(of)[0][estimand]);
            List<float[]> Alone(OutcomeSpec outcome)
            {
                var some = settled.But(outcome);
                var own = new Estimator(some, question, [total]);
                return own.PlainIncrements(own.Reduce(some), 0, estimand is Estimand.Adjusted);
            }

            var sums = estimator.Reduce(weighted);
            var all = estimator.PlainIncrements(sums, 0, estimand is Estimand.Adjusted);
            var once = Increments(sums);
            var variances = all.Select(
                    (plain, arm) =>
                        plain.Variance() + Within(data, plain, once[arm], of => Increments(estimator.Reduce(of))[arm])
                )
                .ToList();
            double Share(float[] plain, int arm) =>
                variances[arm] > 0 ? Math.Min(plain.Variance() / variances[arm], 1) : 0;
            IEnumerable<MissingInformation> Of(string outcome, List<float[]> increments) =>
                increments.Select(
                    (plain, arm) =>
                        new MissingInformation(data.Trial.Arms[arm + 1], total.Increment, outcome, Share(plain, arm))
                );
            var alone = Cores.Map(outcomes.Length, null, i => Alone(outcomes[i]));
            return outcomes.SelectMany((outcome, i) => Of(outcome.Name, alone[i])).Concat(Of(All, all));
        }

        var counted = data.Cells.Outcomes.Where(question.Counts).ToLookup(outcome => outcome is CostSpec);
        return
        [
            .. Shares(Total.Cost(data.Trial, question), [.. counted[true]]),
            .. Shares(Total.Benefit(data.Trial, question), [.. counted[false]]),
        ];
    }

    // The mean over data sets of the bootstrap's variance. One weighting of each would do, but that an enormous imputation
    // can put most of that variance in one data set, which then needs many.
    private static double Within(
        CompletedData data,
        float[] plain,
        float[] once,
        Func<CompletedData, float[]> increments
    )
    {
        var squares = once.Zip(plain, (weighted, centre) => Math.Pow(weighted - centre, 2)).ToArray();
        var mean = Draws.Mean(plain);
        int[] extremes =
        [
            .. Enumerable.Range(0, plain.Length).OrderBy(set => -Math.Abs(plain[set] - mean)).Take(Extremes),
        ];
        var again = increments(data.Only(extremes, ExtremeReplicates));
        foreach (var (place, set) in extremes.Index())
        {
            var own = again[(place * ExtremeReplicates)..((place + 1) * ExtremeReplicates)];
            squares[set] = own.Average(weighted => Math.Pow(weighted - plain[set], 2));
        }

        return squares.Average();
    }
}
