using System.Collections.Concurrent;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Economics;

/// <summary>What a cell counts for its person, who is given by their index in the trial.</summary>
internal delegate double CellWeight(OutcomeVisit at, int person);

/// <summary>A number that each person has once their data are complete: a weighted sum of their cells.</summary>
/// <param name="Mean">What an arm's mean of it is called.</param>
/// <param name="Increment">What the difference from control is called.</param>
/// <param name="Weight">Each cell's weight.</param>
/// <param name="IsBaseline">Which cells add up to the baseline value that it is adjusted for.</param>
internal sealed record Total(Quantity Mean, Quantity Increment, CellWeight Weight, Func<OutcomeVisit, bool> IsBaseline)
{
    /// <summary>What each person has besides.</summary>
    public Func<int, double> Known { get; init; } = _ => 0;

    /// <summary>The cost, the QALYs or the effect, and where there are deaths the life-years.</summary>
    public static List<Total> Of(Trial trial, EconomicsSpec question) =>
        trial.Died is null
            ? [Cost(trial, question), Benefit(trial, question)]
            : [Cost(trial, question), Benefit(trial, question), LifeYears(trial, question)];

    public static Total Cost(Trial trial, EconomicsSpec question) =>
        Sum(
            Quantity.Cost,
            Quantity.IncCost,
            trial,
            outcome => outcome is CostSpec && question.Counts(outcome),
            new Periods(trial, question).Cost
        );

    public static Total Benefit(Trial trial, EconomicsSpec question)
    {
        var periods = new Periods(trial, question);
        return question.Effect is { } effect
            ? Sum(Quantity.Effect, Quantity.IncEffect, trial, outcome => outcome.Name == effect, periods.Measure)
            : Sum(Quantity.Qaly, Quantity.IncQaly, trial, outcome => outcome is UtilitySpec, periods.Utility);
    }

    /// <summary>
    /// One outcome's part of it. It keeps the whole's baseline, so that adjusted parts add up to the adjusted whole.
    /// </summary>
    public Total Part(OutcomeSpec outcome) =>
        this with
        {
            Weight = (at, person) => at.Outcome.Name == outcome.Name ? Weight(at, person) : 0,
        };

    /// <summary>A visit's weight for each of some people.</summary>
    public double[] Weights(int[] people, OutcomeVisit at) => Array.ConvertAll(people, person => Weight(at, person));

    /// <summary>
    /// Of some people's weights at a visit, the part that the model estimand gives to the survivors' mean; their own
    /// values count for the rest. Survivors share one weight, but for those of an area who die before its next visit.
    /// </summary>
    public static double[] OfMean(double[] weights, Func<int, bool> survives)
    {
        List<double> ofSurvivors = [.. weights.Where((_, person) => survives(person))];
        var usual = ofSurvivors.Order().ElementAtOrDefault(ofSurvivors.Count / 2);
        return [.. weights.Select((_, person) => survives(person) ? usual : 0)];
    }

    private static Total LifeYears(Trial trial, EconomicsSpec question) =>
        new(Quantity.LifeYears, Quantity.IncLifeYears, (_, _) => 0, _ => false)
        {
            Known = new Periods(trial, question).LifeYears,
        };

    private static Total Sum(
        Quantity mean,
        Quantity increment,
        Trial trial,
        Func<OutcomeSpec, bool> counts,
        Func<FollowUp, int, int, double> weigh
    )
    {
        // A weight is asked for once a cell, from several threads.
        var followUps = new ConcurrentDictionary<OutcomeSpec, FollowUp>(ReferenceEqualityComparer.Instance);
        Func<OutcomeSpec, FollowUp> followUpOf = trial.FollowUpOf;
        double Weight(OutcomeVisit at, int person) =>
            counts(at.Outcome) ? weigh(followUps.GetOrAdd(at.Outcome, followUpOf), at.Visit, person) : 0;
        return new(mean, increment, Weight, at => at.IsBaseline && counts(at.Outcome));
    }
}
