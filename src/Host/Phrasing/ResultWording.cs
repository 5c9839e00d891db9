using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;

namespace GpuCea.Phrasing;

/// <summary>
/// What was done to reach a result. Each phrase follows from what happened to the cells, not from the keys.
/// </summary>
internal static class ResultWording
{
    public static string Meaning(Fit fit, Estimand? estimand = null)
    {
        var (counting, question) = (Counting.Of(fit), fit.Analysis.Economics);
        var asked = question with { Estimand = estimand ?? question.Estimand };
        return Meaning(asked, counting.HasBaselineCost, counting.HasBaselineBenefit, fit.Labels);
    }

    public static string Meaning(
        EconomicsSpec question,
        bool hasBaselineCost,
        bool hasBaselineBenefit,
        Labelling labels
    )
    {
        var baseline = (hasBaselineCost, hasBaselineBenefit) switch
        {
            (true, true) => "baseline",
            (true, false) => "baseline cost",
            (false, true) => $"baseline {labels.Of(question.Effect ?? "utility")}",
            (false, false) => null,
        };
        List<string> adjustments = [.. question.AdjustFor.Select(labels.Of).Prepend(baseline).OfType<string>()];
        var meaning = question.Estimand switch
        {
            Estimand.Adjusted => adjustments.Count > 0
                ? $"adjusted for {Units.List(adjustments)}"
                : "with no baseline to adjust for",
            Estimand.Unadjusted => baseline is null ? "unadjusted" : "not adjusted for baseline",
            Estimand.Model => "the model's marginal means",
        };
        return question.Only is null ? meaning : $"{meaning}, in {labels.Of(question.Only)} only";
    }

    /// <summary>Who is summarised, as sentences; empty where everyone is.</summary>
    public static string Among(Trial trial, EconomicsSpec question, Labelling labels)
    {
        var cohort = new Cohort(trial, question);
        var counts = cohort.Sizes.Select(
            (size, arm) =>
                $"{Units.Number(size)} of {Units.Number(trial.PeopleOf(arm).Length)} in {labels.Arm(trial.Arms[arm])}"
        );
        return (question.Only is { } only ? labels.Of(only) : null) is not { } name
            ? ""
            : $"Only the people for whom {name} is true are summarised: {Units.List(counts)}. "
                + $"The comparison is no longer randomised, unless {name} was settled before randomisation.";
    }

    /// <summary>To follow "per person": what the headline is adjusted for, and what was discounted.</summary>
    public static string Basis(Fit fit)
    {
        var (counting, question) = (Counting.Of(fit), fit.Analysis.Economics);
        return Summarised(question, fit.Labels)
            + Meaning(fit)
            + (counting.DiscountsCosts, counting.DiscountsQalys) switch
            {
                (true, true) => ", discounted",
                (true, false) => ", costs discounted",
                (false, true) => $", {new Units(question, fit.Labels).Benefits} discounted",
                (false, false) => "",
            };
    }

    /// <summary>To come before a <see cref="Meaning(Fit, Estimand?)"/>: empty, unless the effect is an area or a sum.</summary>
    public static string Summarised(EconomicsSpec question, Labelling labels) =>
        question.Summary is MeasureSummary.Last
            ? ""
            : $"with {Effect(question with { Effect = labels.Of(question.Effect!) })}, ";

    /// <summary>What counts of a repeated measure that is the effect.</summary>
    public static string Effect(EconomicsSpec question) =>
        question.Summary switch
        {
            MeasureSummary.Last => $"{question.Effect} at its last visit",
            MeasureSummary.Area => $"{question.Effect} as the area under its curve in years",
            MeasureSummary.Sum => $"{question.Effect} summed over the periods after baseline",
        };

    /// <summary>Such as "38 cells of 14 people in therapy and none in control".</summary>
    public static string Of(IEnumerable<Moved> moved, Labelling labels)
    {
        static string Cells(Moved arm) =>
            arm.Cells == 0
                ? "none"
                : $"{Units.Count(arm.Cells, "cell")} of {Units.Count(arm.People, "person", "people")}";

        return Units.List(moved.Select(arm => $"{Cells(arm)} in {labels.Arm(arm.Arm)}"));
    }

    /// <summary>The same as a sentence, which is empty under missing at random.</summary>
    public static string WhatMoved(Fit fit) =>
        Moved.Of(fit) is [_, ..] moved ? $"The assumption moved {Of(moved, fit.Labels)}." : "";

    /// <summary>Who the complete cases are, and how many.</summary>
    public static string Of(CompleteCases complete, Fit fit)
    {
        string Count(ArmGraph arm, int index) =>
            $"{Units.Number(complete.People[index])} of {Units.Number(fit.Cohort.In(index).Length)} in {fit.Labels.Arm(arm.Name)}"
            + (complete.Deaths is { } deaths ? $" ({Units.Count(deaths[index], "death")})" : "");

        var accrued = fit.Analysis.Effect is { Accrues: true } effect
            ? $"cost or {fit.Labels.Of(effect.Name)}"
            : "cost";
        var ofTheDead = $", nor are those after a death; a missing {accrued} in the period of a death counts as 0";
        return "Complete cases have every counted value that they could have given: "
            + $"{Units.List(fit.Model.Arms.Select(Count))}. "
            + $"Excluded items and visits past the horizon are not owed{(complete.Deaths is null ? "" : ofTheDead)}.";
    }

    /// <summary>
    /// The chains converged, but a later question is answered from the few completed data sets that were kept, and
    /// misses their targets.
    /// </summary>
    public static bool IsApproximate(Fit fit) =>
        fit.Posterior.Sampling.Converged
        && fit.Estimates.Estimands.Any(estimand => !fit.Posterior.Sampling.Rule.Estimands.IsMet(estimand.Summary));

    /// <summary>A sentence on how far the draws can be trusted, with their diagnostics.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="met">How it opens if they meet the targets.</param>
    /// <param name="missed">And if the chains did not.</param>
    public static string Precision(Fit fit, string met, string missed) =>
        IsApproximate(fit)
            ? $"Approximate: this answer reuses the completed data that the run kept, "
                + $"so it is less precise: {ConvergenceWording.Reached(fit)}. For final results, fit with these settings."
            : $"{(fit.Posterior.Sampling.Converged ? met : missed)}: {ConvergenceWording.Reached(fit)}.";
}
