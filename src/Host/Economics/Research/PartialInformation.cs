using GpuCea.Models.Analyses;
using MathNet.Numerics.Statistics;

namespace GpuCea.Economics.Research;

/// <summary>The expected value per person of knowing one group of increments (EVPPI), at each threshold, with its Monte Carlo error.</summary>
internal sealed record PartialInformation(string Group, double[] Values, double[] Errors)
{
    public const string Costs = "costs",
        Effects = "effects";

    /// <summary>With fewer effective draws than this, the regression finds information that is not there.</summary>
    public const int StableDraws = 1000;

    private const int Batches = 8;

    /// <param name="fit">The fit.</param>
    /// <param name="results">Its draws.</param>
    /// <param name="decisions">The decision at each threshold.</param>
    public static List<PartialInformation> Of(Fit fit, CostEffectiveness results, IReadOnlyList<Decision> decisions)
    {
        var (question, stored) = (fit.Analysis.Economics, fit.Assumed());
        var (cost, replay) = (Total.Cost(fit.Trial, question), Replay.Of(fit.Posterior.Sampling, stored));
        var items = fit
            .Model.Outcomes.Where(outcome => outcome.IsCost && !question.Exclude.Contains(outcome.Name))
            .ToList();
        List<Total> totals =
        [
            cost,
            Total.Benefit(fit.Trial, question),
            .. items.Select(item => cost.Part(node => node.Outcome == item)),
        ];
        var estimator = new Estimator(fit.Trial, fit.Model, question, fit.Posterior.Sampling.Seed, totals);
        var sums = stored.Arms.Select((cells, arm) => estimator.Reduce(arm, cells, replay)).ToList();
        var increments = Array.ConvertAll(estimator.Means((arm, sum) => sums[arm][sum]), means =>
            Increments(means[question.Estimand])
        );

        // An item's increment is known only in the stored draws. Those are a sample, so they are centred where all the draws are.
        var costs = increments[0].Zip(results.Increments, (draws, all) => Centred(draws, 1, all.MeanCost)).ToList();
        var benefits = increments[1]
            .Zip(results.Increments, (draws, all) => Centred(draws, question.LowerIsBetter ? -1 : 1, all.MeanQalys))
            .ToList();
        string Name(OutcomeSpec item) => item.Name is Costs or Effects ? "item " + item.Name : item.Name;
        var (everyCost, everyBenefit) = (
            results.Increments.Select(each => each.Costs()).ToList(),
            results.Increments.Select(each => each.Qalys()).ToList()
        );
        return
        [
            Of(Costs, everyCost, everyCost, everyBenefit, decisions),
            Of(Effects, everyBenefit, everyCost, everyBenefit, decisions),
            .. items.Zip(increments.Skip(2), (item, known) => Of(Name(item.Spec), known, costs, benefits, decisions)),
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
            var (smoother, none) = (
                new Smoother([.. known.Select(draws => draws[part])]),
                new float[known[0][part].Length]
            );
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

    private static List<float[]> Increments(double[][] arms) =>
        [.. arms.Skip(1).Select(arm => Estimator.Difference(arm, arms[0]))];

    private static float[] Centred(float[] draws, int sign, double centre)
    {
        var mean = Draws.Mean(draws);
        return Array.ConvertAll(draws, draw => (float)(sign * (draw - mean) + centre));
    }
}
