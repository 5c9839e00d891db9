using GpuCea.Documents;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Chapters;

/// <summary>One sensitivity analysis. It has no results if it failed, and no reach where that is not known.</summary>
internal sealed record Departure(string Group, Entry Label, AnalysisResults? Results, Reach? Reach)
{
    /// <summary>Whether it tests the decision: it converged, and moved something if it set out to.</summary>
    public bool IsEvidence { get; init; } = true;

    public bool IsOnGrid { get; init; }

    public bool IsSheetOnly { get; init; }
}

/// <summary>Every analysis beside the base case, each once: the fit's own alternatives, and any sweep's scenarios.</summary>
internal sealed class SensitivityAnalyses
{
    private const string Estimators = "Other ways of estimating";

    // A page lists a larger sweep's scenarios only in part.
    private const int MostListed = 120;

    private readonly Evaluation evaluation;

    public SensitivityAnalyses(Evaluation evaluation, SweepBeside? sweep = null)
    {
        (this.evaluation, Sweep) = (evaluation, sweep);
        Rows = [.. OtherEstimand(), .. OfCompleteCases(), .. sweep is null ? [] : Scenarios(sweep)];
    }

    public SweepBeside? Sweep { get; }

    public IReadOnlyList<Departure> Rows { get; }

    /// <summary>Those that test the decision at the base case's first threshold.</summary>
    public List<Departure> Tests => [.. Rows.Where(row => row.IsEvidence && Choice(row.Results) is not null)];

    /// <summary>The name of the cost-effective arm; null where the analysis does not answer that question.</summary>
    public string? Choice(AnalysisResults? results) =>
        results?.Question.Effect == evaluation.Question.Effect && results?.At(evaluation.Threshold) is { } at
            ? results.Arms[at.Decision.Best]
            : null;

    /// <summary>A sentence on how often the decision holds; empty where nothing tests it.</summary>
    public string Tally()
    {
        var (tests, choice) = (Tests, Choice(evaluation.Results)!);
        var same = tests.Count(row => Choice(row.Results) == choice);
        var share = (same, tests.Count) switch
        {
            (1, 1) => "the one sensitivity analysis",
            (2, 2) => "both sensitivity analyses",
            _ when same == tests.Count => $"all {Units.Number(same)} sensitivity analyses",
            _ => $"{Units.Number(same)} of {Units.Count(tests.Count, "sensitivity analysis", "sensitivity analyses")}",
        };
        return tests.Count == 0
            ? ""
            : $"At {evaluation.AtThreshold}, {evaluation.Labels.Arm(choice)} remained the cost-effective choice in {share}.";
    }

    private IEnumerable<Departure> OtherEstimand()
    {
        var own = evaluation.Question.Estimand;
        var other = own is Estimand.Adjusted || !evaluation.Basis.CanAdjust ? Estimand.Unadjusted : Estimand.Adjusted;
        var who = evaluation.Question.Only is null ? "Everyone" : "With imputation";
        return evaluation.Basis.CanAdjust || own is Estimand.Model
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
        return complete.Estimates is { } estimates && Wording.MissingShare(evaluation.Fit.Model) > 0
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

    private static List<Departure> Scenarios(SweepBeside sweep)
    {
        var scenarios = sweep.Scenarios;
        var all = scenarios.Sweep.Scenarios;
        var listed = new HashSet<ScenarioResult>(
            all.Count <= MostListed ? all : scenarios.Listed,
            ReferenceEqualityComparer.Instance
        );
        Departure Of(ScenarioResult result)
        {
            var (label, isIdle) = (scenarios.Entry(result), sweep.ChangesNothing(result));
            label = isIdle && label.Aside is null ? label with { Aside = "(changed nothing)" } : label;
            var text =
                !scenarios.IsOnGrid(result) ? Wording.Capitalised(label.Text)
                : scenarios.Shifted is null ? label.Text
                : scenarios.Shifts(result);
            return new(
                GroupOf(result),
                label with
                {
                    Text = text,
                    SheetText = label.Words,
                },
                sweep.ResultsOf(result),
                sweep.ReachOf(result, listed.Contains(result))
            )
            {
                IsEvidence =
                    !isIdle
                    && result is { Fit.Converged: true, Numbers.MovedNothing: false, Scenario.IsAverage: false },
                IsOnGrid = scenarios.IsOnGrid(result),
                IsSheetOnly = !listed.Contains(result),
            };
        }

        string GroupOf(ScenarioResult result) =>
            sweep.Variations.Of(result) switch
            {
                _ when scenarios.IsOnGrid(result) => scenarios.Shifted is { } outcome
                    ? $"Grid of shifts in imputed {outcome}"
                    : "Grid of assumptions",
                [_, ..] keys when keys.TrueForAll(key => key.IsAssumption || key.Path == "model.fit_on") =>
                    "Missing data",
                _ => "Other assumptions",
            };

        var others = all.Where(result => !sweep.IsBaseCase(result)).OrderBy(scenarios.IsOnGrid);
        return [.. others.Select(Of).GroupBy(row => row.Group).SelectMany(group => group)];
    }
}
