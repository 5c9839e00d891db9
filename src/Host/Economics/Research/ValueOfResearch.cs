using GpuCea.Models.Analyses;

namespace GpuCea.Economics.Research;

/// <summary>A next trial's worth to the whole population, and its cost, at one threshold.</summary>
internal sealed record NextTrial(int PerArm, double Value, double Cost)
{
    /// <summary>The expected net gain of sampling.</summary>
    public double NetGain => Value - Cost;
}

/// <summary>What more research is worth, at each of some thresholds.</summary>
internal sealed class ValueOfResearch
{
    private readonly EconomicsSpec question;
    private readonly int arms;

    /// <param name="fit">The fit.</param>
    /// <param name="results">Its draws.</param>
    /// <param name="decisions">The decision at each threshold.</param>
    public ValueOfResearch(Fit fit, CostEffectiveness results, IReadOnlyList<Decision> decisions)
    {
        (question, arms, Decisions) = (fit.Analysis.Economics, results.Arms.Count, decisions);
        var increments = fit.Estimates.Estimands.Where(each =>
            each.Name.IsIncrement && each.Name.Estimand == question.Estimand && each.Summary.Sd > 0
        );
        EffectiveDraws = increments
            .Select(each => each.Summary.EssBulk)
            .Where(double.IsFinite)
            .Append(results.Arms[0].Costs.Length)
            .Min();
        var learnable = Learnable.Of(fit);
        Samples = SampleInformation.Of(
            learnable,
            results,
            [.. fit.Model.Arms.Select(arm => arm.People.Length)],
            decisions,
            EffectiveDraws
        );
        OwnSize = (int)Math.Round(fit.Model.Arms.Average(arm => arm.People.Length), MidpointRounding.AwayFromZero);
        Partial = PartialInformation.Of(fit, results, decisions);
        Missing = MissingInformation.Of(fit);
    }

    public IReadOnlyList<Decision> Decisions { get; }

    public double EffectiveDraws { get; }

    /// <summary>This trial's mean number of people an arm.</summary>
    public int OwnSize { get; }

    public IReadOnlyList<PartialInformation> Partial { get; }

    public IReadOnlyList<SampleInformation> Samples { get; }

    public IReadOnlyList<MissingInformation> Missing { get; }

    /// <summary>The people whom the decision affects over its years, by default one, discounted as costs are. Null where the analysis names no population.</summary>
    public double? People =>
        question.Population
        * Enumerable
            .Range(0, (int)Math.Ceiling(Math.Min(Years, 1000)))
            .Sum(year => Math.Min(Years - year, 1) * Math.Pow(1 + question.DiscountCosts, -year));

    public double Years => question.Years ?? 1;

    public bool HasTrialCosts => (question.TrialFixedCost ?? question.TrialCostPerPerson) is not null;

    /// <summary>Each size at the threshold with this index; none without a population.</summary>
    public List<NextTrial> Trials(int threshold) =>
        People is not { } people
            ? []
            :
            [
                .. Samples.Select(sample => new NextTrial(
                    sample.PerArm,
                    people * sample.Values[threshold],
                    (question.TrialFixedCost ?? 0) + (question.TrialCostPerPerson ?? 0) * arms * sample.PerArm
                )),
            ];

    /// <summary>Null where no size is worth its cost, or no cost is given.</summary>
    public NextTrial? Best(int threshold) =>
        HasTrialCosts ? Trials(threshold).Where(trial => trial.NetGain > 0).MaxBy(trial => trial.NetGain) : null;
}
