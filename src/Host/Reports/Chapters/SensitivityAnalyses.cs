using GpuCea.Documents;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;

namespace GpuCea.Reports.Chapters;

/// <summary>One sensitivity analysis. It has no results if it failed, and no reach where that is not known.</summary>
internal sealed record Departure(string Group, Entry Label, AnalysisResults? Results, Reach? Reach)
{
    /// <summary>Whether it tests the decision: it converged, and moved something if it set out to.</summary>
    public bool IsEvidence { get; init; } = true;

    public bool IsOnGrid { get; init; }

    public bool IsSheetOnly { get; init; }

    /// <summary>Whether it is a point of a grid that another row stands for.</summary>
    public bool IsRepeat { get; init; }
}

/// <summary>Every analysis beside the base case, each once: the fit's own alternatives, and any sweep's scenarios.</summary>
internal sealed class SensitivityAnalyses
{
    private const string Estimators = "Other ways of estimating";

    private readonly Evaluation evaluation;
    private readonly List<Departure> all;

    public SensitivityAnalyses(Evaluation evaluation, SweepBeside? sweep = null)
    {
        (this.evaluation, Sweep) = (evaluation, sweep);
        all =
        [
            .. OtherEstimand(),
            .. OfCompleteCases(),
            .. sweep is null ? [] : new ScenarioRows(evaluation, sweep).All(),
        ];
        Rows = all.FindAll(row => !row.IsRepeat);
    }

    public SweepBeside? Sweep { get; }

    public IReadOnlyList<Departure> Rows { get; }

    /// <summary>Those that test the decision at the base case's first threshold.</summary>
    public List<Departure> Tests => all.FindAll(row => row.IsEvidence && Choice(row.Results) is not null);

    /// <summary>The name of the cost-effective arm; null where the analysis does not answer that question.</summary>
    public string? Choice(AnalysisResults? results) =>
        results?.Question.Effect == evaluation.Question.Effect && results?.At(evaluation.Threshold) is { } at
            ? results.Arms[at.Decision.Best]
            : null;

    /// <summary>A sentence on how often the decision holds; empty where nothing tests it.</summary>
    public string Tally()
    {
        var choice = Choice(evaluation.Results)!;
        (int Same, int Of) Count(List<Departure> tests) =>
            (tests.Count(row => Choice(row.Results) == choice), tests.Count);

        var named = Count(Tests.FindAll(row => !row.IsOnGrid)) switch
        {
            (_, 0) => "",
            (0, 1) => null,
            (1, 1) => "in the one sensitivity analysis",
            (2, 2) => "in both sensitivity analyses",
            var (same, of) => $"in {Share(same, of)}{Units.Count(of, "sensitivity analysis", "sensitivity analyses")}",
        };
        var grid = Count(Tests.FindAll(row => row.IsOnGrid)) is (var held, > 1 and var points)
            ? $"at {Share(held, points)}{Units.Count(points, "point")} on a grid of assumptions"
            : "";
        var remained =
            $"At {evaluation.AtThreshold}, {evaluation.Labels.Arm(choice)} remained the cost-effective choice";
        return (named, grid) switch
        {
            ("", "") => "",
            (null, "") =>
                $"At {evaluation.AtThreshold}, the one sensitivity analysis changed the cost-effective choice.",
            (null, _) => $"{remained} {grid}, but not in the one other sensitivity analysis.",
            ("", _) or (_, "") => $"{remained} {named}{grid}.",
            _ => $"{remained} {named}, and {grid}.",
        };
    }

    private static string Share(int some, int of) => some == of ? "all " : $"{Units.Number(some)} of ";

    private IEnumerable<Departure> OtherEstimand()
    {
        var own = evaluation.Question.Estimand;
        var other = own is Estimand.Adjusted || !evaluation.Basis.CanAdjust ? Estimand.Unadjusted : Estimand.Adjusted;
        var who = evaluation.Question.Only is null ? "Everyone" : "With imputation";
        var isSwept = Sweep?.Scenarios.Finished.Any(result =>
            Sweep.Variations.Of(result) is [{ Path: "economics.estimand" }]
            && result.Scenario.Analysis.Economics.Estimand == other
        );
        return isSwept is not true && (evaluation.Basis.CanAdjust || own is Estimand.Model)
            ? [new(Estimators, $"{who}, {evaluation.Basis.Meaning(other)}", evaluation.Under(other), Reach.None)]
            : [];
    }

    // With nothing missing they are the base case.
    private IEnumerable<Departure> OfCompleteCases()
    {
        var (complete, question) = (evaluation.CompleteCases, evaluation.Question);
        var meaning = evaluation.Basis.CanAdjust
            ? $", {evaluation.Basis.Meaning(Subgroup.Headline(question).Estimand)}"
            : "";
        var label = new Entry(
            $"Complete cases{meaning}",
            $"({Units.Number(complete.People.Sum())} people; Bayesian bootstrap)"
        );
        return complete.Estimates is { } estimates && evaluation.HasGaps
            ?
            [
                new(
                    Estimators,
                    label,
                    AnalysisResults.Of(estimates, question, evaluation.Labels),
                    Reach.OfCompleteCases(evaluation.Fit)
                ),
            ]
            : [];
    }
}
