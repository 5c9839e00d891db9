using GpuCea.Completed;
using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Models.ValueSets;
using GpuCea.Sampling;

namespace GpuCea.Assumptions;

/// <summary>
/// A fitted model and its completed data under other unit costs or another value set. Its regressions and parameters
/// stay as they were fitted: a cost only changes its unit, and a utility is scored again from the same answers.
/// </summary>
internal static class Restatement
{
    /// <param name="model">The model as it was fitted.</param>
    /// <param name="posterior">Its posterior.</param>
    /// <param name="analysis">The analysis that gives the prices and the value set.</param>
    /// <param name="trial">The trial, with its utilities scored by that set.</param>
    public static (ModelGraph Model, Posterior Posterior) Of(
        ModelGraph model,
        Posterior posterior,
        Analysis analysis,
        Trial trial
    )
    {
        var outcomes = model.Outcomes.ToDictionary(outcome => outcome, outcome => Restated(outcome, analysis, trial));
        if (outcomes.All(each => each.Key == each.Value))
        {
            return (model, posterior);
        }

        var restated = model with
        {
            Outcomes = [.. outcomes.Values],
            Arms = [.. model.Arms.Select(arm => Restated(arm, outcomes, trial))],
        };
        Imputations Cells(Imputations stored) =>
            stored with
            {
                Arms = [.. stored.Arms.Select((arm, a) => Restated(arm, model.Arms[a], restated.Arms[a]))],
            };
        return (
            restated,
            posterior with
            {
                Imputations = Cells(posterior.Imputations),
                EveryImputation = posterior.EveryImputation is { } every ? Cells(every) : null,
            }
        );
    }

    private static Outcome Restated(Outcome outcome, Analysis analysis, Trial trial)
    {
        var spec = analysis.Outcomes.FirstOrDefault(other => other.Name == outcome.Name) ?? outcome.Spec;
        var ratio = spec.Price / outcome.Spec.Price;
        Coding Priced(Coding coding) => coding with { Shift = ratio * coding.Shift, Scale = ratio * coding.Scale };
        if (ratio != 1)
        {
            return outcome.Recoded(Priced) with { Spec = spec };
        }

        if (
            spec is UtilitySpec { IsByAnswer: true } utility
            && utility.ValueSet != ((UtilitySpec)outcome.Spec).ValueSet
        )
        {
            return outcome with { Spec = spec, Lowest = trial.FloorOf(utility) };
        }

        return outcome;
    }

    private static ArmGraph Restated(ArmGraph arm, Dictionary<Outcome, Outcome> outcomes, Trial trial)
    {
        T[] Own<T>(T[] everyone) => Array.ConvertAll(arm.People, person => everyone[person]);
        Node Restated(Node node, Outcome outcome)
        {
            if (outcome == node.Outcome)
            {
                return node;
            }

            var spec = outcome.Spec;
            Scorer[] Scorers() => Own(trial.Scorers(trial.ValueSetOf((UtilitySpec)spec)!));
            return node with
            {
                Outcome = outcome,
                Values = Array.ConvertAll(Own(trial.ValuesOf(spec)[node.Visit]), value => value * spec.Price),
                Constant = node.Constant * spec.Price / node.Outcome.Spec.Price,
                Scoring = node.Scoring is null ? null : new Scoring(node.Scoring.Answers, Scorers()),
            };
        }

        return arm with
        {
            Nodes = [.. arm.Nodes.Select(node => Restated(node, outcomes[node.Outcome]))],
            Deltas = [.. arm.Deltas.Select(delta => delta with { Outcome = outcomes[delta.Outcome] })],
        };
    }

    private static ArmImputations Restated(ArmImputations stored, ArmGraph before, ArmGraph after)
    {
        float[] Priced(float[] draws, int n) =>
            (float)(after.Nodes[n].Outcome.Spec.Price / before.Nodes[n].Outcome.Spec.Price) is not 1 and var ratio
                ? Array.ConvertAll(draws, value => ratio * value)
                : draws;

        float[][] cells = [.. after.MissingCells.Select((cell, index) => Priced(stored.Cells[index], cell.Node))];
        if (after.Nodes.Where((node, n) => node.Scoring != before.Nodes[n].Scoring).Any())
        {
            new Completion(after).Rescore(cells);
        }

        return stored with
        {
            Cells = cells,
            Means = [.. stored.Means.Select(Priced)],
        };
    }
}
