using GpuCea.Completed;
using GpuCea.Models.Analyses;
using MathNet.Numerics.Statistics;

namespace GpuCea.Economics.Research;

/// <summary>
/// The expected value per person of knowing one group of increments (EVPPI), at each threshold,
/// with its Monte Carlo error.
/// </summary>
internal sealed record PartialInformation(string Group, double[] Values, double[] Errors)
{
    public const string Costs = "costs",
        Effects = "effects";

    /// <summary>With fewer effective draws than this, the regression finds information that is not there.</summary>
    public const int StableDraws = 1000;

    private const int Batches = 8;

    /// <param name="data">The data sets that were kept.</param>
    /// <param name="question">What is counted.</param>
    /// <param name="results">All the draws.</param>
    /// <param name="decisions">The decision at each threshold.</param>
    public static List<PartialInformation> Of(
        CompletedData data,
        EconomicsSpec question,
        CostEffectiveness results,
        IReadOnlyList<Decision> decisions
    )
    {
        var cost = Total.Cost(data.Trial, question);
        var items = data.Cells.Outcomes.OfType<CostSpec>().Where(question.Counts).ToList();
        List<Total> totals = [cost, Total.Benefit(data.Trial, question), .. items.Select(cost.Part)];
        var means = new Estimator(data, question, totals).Means(data);
        var increments = Array.ConvertAll(means, ofTotal => Estimator.Increments(ofTotal[question.Estimand]));

        // An item's increment is known only in the stored draws. Those are a sample, so they are centred
        // where all the draws are.
        var costs = increments[0].Zip(results.Increments, (draws, all) => Centred(draws, 1, all.MeanCost)).ToList();
        var benefits = increments[1]
            .Zip(results.Increments, (draws, all) => Centred(draws, question.LowerIsBetter ? -1 : 1, all.MeanQalys))
            .ToList();
        string Name(OutcomeSpec item) => item.Name is Costs or Effects ? "item " + item.Name : item.Name;
        var everyCost = results.Increments.Select(each => each.Costs()).ToList();
        var everyBenefit = results.Increments.Select(each => each.Qalys()).ToList();
        return
        [
            Of(Costs, everyCost, everyCost, everyBenefit, decisions),
            Of(Effects, everyBenefit, everyCost, everyBenefit, decisions),
            .. Cores.Map(items.Count, null, i => Of(Name(items[i]), increments[2 + i], costs, benefits, decisions)),
        ];
    }

    /// <summary>From joint draws of the group's increments and of each arm's incremental cost and benefit.</summary>
    public static PartialInformation Of(
        string group,
        IReadOnlyList<float[]> known,
        IReadOnlyList<float[]> costs,
        IReadOnlyList<float[]> benefits,
        IReadOnlyList<Decision> decisions
    )
    {
        double[] Values(Range part)
        {
            var smoother = new Smoother([.. known.Select(draws => draws[part])]);
            var none = new float[known[0][part].Length];
            var expected = new CostEffectiveness([
                new ArmDraws("", none, none),
                .. costs.Zip(benefits, (cost, benefit) =>
                    new ArmDraws("", smoother.Fitted(cost[part]), smoother.Fitted(benefit[part]))
                ),
            ]);
            return [.. decisions.Select(decision => expected.At(decision.Threshold).Evpi)];
        }

        var each = known[0].Length / Batches;
        var batches = Enumerable
            .Range(0, Batches)
            .Select(batch => Values((batch * each)..((batch + 1) * each)))
            .ToList();
        return new(
            group,
            [.. Values(..).Zip(decisions, (value, decision) => Math.Min(value, decision.Evpi))],
            [.. decisions.Select((_, k) => batches.Select(batch => batch[k]).StandardDeviation() / Math.Sqrt(Batches))]
        );
    }

    private static float[] Centred(float[] draws, int sign, double centre)
    {
        var mean = Draws.Mean(draws);
        return Array.ConvertAll(draws, draw => (float)(sign * (draw - mean) + centre));
    }
}
