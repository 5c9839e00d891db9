using System.Collections.Concurrent;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;

namespace GpuCea.Economics;

/// <summary>What a node's cell counts for a person, who is given by their index in the trial.</summary>
internal delegate double CellWeight(Node node, int person);

/// <summary>A number that each person has once their data are complete: a weighted sum of their cells.</summary>
/// <param name="Mean">What an arm's mean of it is called.</param>
/// <param name="Increment">What the difference from control is called.</param>
/// <param name="Weight">Each cell's weight.</param>
/// <param name="IsBaseline">Which nodes add up to the baseline value that it is adjusted for.</param>
internal sealed record Total(Quantity Mean, Quantity Increment, CellWeight Weight, Func<Node, bool> IsBaseline)
{
    /// <summary>What each person has besides.</summary>
    public Func<int, double> Known { get; init; } = _ => 0;

    /// <summary>The cost, the QALYs or the effect, and where there are deaths the life-years.</summary>
    public static List<Total> Of(Trial trial, EconomicsSpec question) =>
        [
            Cost(trial, question),
            Benefit(trial, question),
            .. trial.Died is null ? [] : new[] { LifeYears(trial, question) },
        ];

    public static Total Cost(Trial trial, EconomicsSpec question)
    {
        var (periods, followUp) = (new Periods(trial, question), FollowUps(trial));
        bool Counts(Node node) => node.Outcome.IsCost && question.Counts(node.Outcome.Spec);
        double Weight(Node node, int person) => Counts(node) ? periods.Cost(followUp(node), node.Visit, person) : 0;
        return new(Quantity.Cost, Quantity.IncCost, Weight, node => node.IsBaseline && Counts(node));
    }

    public static Total Benefit(Trial trial, EconomicsSpec question)
    {
        var (periods, followUp) = (new Periods(trial, question), FollowUps(trial));
        if (question.Effect is { } measure)
        {
            double OfMeasure(Node node, int _) =>
                node.Outcome.Name == measure ? periods.Measure(followUp(node), node.Visit) : 0;
            return new(Quantity.Effect, Quantity.IncEffect, OfMeasure, node =>
                node.IsBaseline && node.Outcome.Name == measure
            );
        }

        double Weight(Node node, int person) =>
            node.Outcome.IsUtility ? periods.Utility(followUp(node), node.Visit, person) : 0;
        return new(Quantity.Qaly, Quantity.IncQaly, Weight, node => node.IsBaseline && node.Outcome.IsUtility);
    }

    /// <summary>The part of it that some nodes make up. It keeps the whole's baseline, so that adjusted parts add up to the adjusted whole.</summary>
    public Total Part(Func<Node, bool> counts) =>
        this with
        {
            Weight = (node, person) => counts(node) ? Weight(node, person) : 0,
        };

    /// <summary>A node's weight for each of an arm's people.</summary>
    public double[] Weights(ArmGraph arm, Node node) => Array.ConvertAll(arm.People, person => Weight(node, person));

    private static Total LifeYears(Trial trial, EconomicsSpec question)
    {
        var periods = new Periods(trial, question);
        return new(Quantity.LifeYears, Quantity.IncLifeYears, (_, _) => 0, _ => false) { Known = periods.LifeYears };
    }

    // A weight is asked for once a cell, from several threads.
    private static Func<Node, FollowUp> FollowUps(Trial trial)
    {
        var known = new ConcurrentDictionary<Outcome, FollowUp>();
        return node => known.GetOrAdd(node.Outcome, static (outcome, trial) => trial.FollowUpOf(outcome.Spec), trial);
    }
}
