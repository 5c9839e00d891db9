using GpuCea.Completed;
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

    /// <param name="data">The data sets that were kept.</param>
    /// <param name="question">What is counted.</param>
    /// <param name="results">All the draws.</param>
    /// <param name="learnable">The same, without any uncertainty that no trial removes.</param>
    /// <param name="decisions">The decision at each threshold.</param>
    /// <param name="effectiveDraws">The least effective sample size of an increment.</param>
    public ValueOfResearch(
        CompletedData data,
        EconomicsSpec question,
        CostEffectiveness results,
        CostEffectiveness learnable,
        IReadOnlyList<Decision> decisions,
        double effectiveDraws
    )
    {
        var people = new Cohort(data.Trial, question).Sizes;
        this.question = question;
        arms = people.Length;
        Decisions = decisions;
        EffectiveDraws = effectiveDraws;
        Samples = SampleInformation.Of(learnable, results, people, decisions, effectiveDraws);
        OwnSize = (int)Math.Round(people.Average(), MidpointRounding.AwayFromZero);
        Partial = PartialInformation.Of(data, question, results, decisions);
        Missing = MissingInformation.Of(data, question);
    }

    public IReadOnlyList<Decision> Decisions { get; }

    public double EffectiveDraws { get; }

    /// <summary>This trial's mean number of people an arm.</summary>
    public int OwnSize { get; }

    public IReadOnlyList<PartialInformation> Partial { get; }

    public IReadOnlyList<SampleInformation> Samples { get; }

    public IReadOnlyList<MissingInformation> Missing { get; }

    /// <summary>
    /// The people whom the decision affects over its years, by default one, discounted as costs are. Null where the
    /// analysis names no population.
    /// </summary>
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
