using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Storage;

/// <summary>
/// The rules that have been corrected since runs were first saved. Such a run keeps its numbers, and is told
/// which of them are in doubt.
/// </summary>
internal static class Corrections
{
    private const string Opening = "This run was saved before GpuCea corrected its rule for ";

    /// <summary>Of the draws of the estimands, whose means stand.</summary>
    public static IEnumerable<Finding> OfIntervals(RunRecord record) =>
        record.HasEarlierIntervals
            ?
            [
                Codes.EarlierIntervals.Says(
                    "This run was saved before GpuCea allowed for small samples, so its intervals are a little too "
                        + "short: by about 2% with 100 people an arm, and 4% with 50. A new fit corrects that."
                ),
            ]
            : [];

    /// <summary>
    /// Of what was done to the completed data. A new question is answered by today's rules, so
    /// this goes with the old one.
    /// </summary>
    public static IEnumerable<Finding> OfQuestion(Trial trial, Analysis analysis)
    {
        var question = analysis.Economics;
        var utility = analysis.Effect is null ? analysis.Utility : null;
        var end = trial.Months[0] + question.Horizon;
        var endsBetweenVisits = utility is not null && end is not null && !trial.MonthsOf(utility).Contains(end);
        var diesAtVisit = trial.Months.Intersect(trial.Died ?? []).Any();
        var shifted = analysis.Shift is { } shift ? shift.Factor.Entries.Concat(shift.Add.Entries) : [];
        var shiftsAnswers = trial.Dimensions.Count > 0 && shifted.Any(entry => entry.Outcome == utility?.Name);
        (bool Applies, string Rule)[] rules =
        [
            (endsBetweenVisits, "a horizon between visits"),
            (end < trial.Months[^1] && analysis.Costs.All(cost => cost.Once), "a horizon on one-off costs"),
            (
                HasDeaths(trial) && analysis.Costs.Any(cost => cost.Recall is not null),
                "recall in the period of a death"
            ),
            (question.BeforeDeath is BeforeDeath.Carry && diesAtVisit, "a utility carried to a death at a visit"),
            (analysis.Mnar is ReferenceBased, "reference-based imputation"),
            (shiftsAnswers, "shifting a partly answered questionnaire"),
        ];
        return Doubt(Codes.CorrectedEstimates, [.. rules.Where(rule => rule.Applies).Select(rule => rule.Rule)]);
    }

    /// <summary>Of the model, which stays as it was fitted whatever is asked of it.</summary>
    public static IEnumerable<Finding> OfModel(Trial trial, Analysis analysis) =>
        Doubt(
            Codes.CorrectedModel,
            HasDeaths(trial) && analysis.Costs.Any(cost => !cost.Once) ? ["imputing costs where people die"] : []
        );

    /// <summary>Of a sweep over these keys, whose scenarios' models depended on one another.</summary>
    public static IEnumerable<Finding> OfSweep(IEnumerable<string> keys, Analysis scenario)
    {
        bool Shares(string key) =>
            key is "economics.adjust_for" or "economics.subgroups"
            || (scenario.Model.Variant == "pooled" && key.EndsWith(".unit_cost", StringComparison.Ordinal));
        return Doubt(Codes.CorrectedModel, keys.Any(Shares) ? ["the fits that scenarios share"] : []);
    }

    private static bool HasDeaths(Trial trial) => trial.Died?.Any(double.IsFinite) == true;

    private static IEnumerable<Finding> Doubt(FindingKind kind, List<string> rules) =>
        rules.Count == 0
            ? []
            :
            [
                kind.Says(
                    $"{Opening}{string.Join(" and for ", rules)}, so its results may be wrong. "
                        + "They are shown as they were saved, and may not match tables "
                        + "or exports that are worked out afresh. Run the analysis again."
                ),
            ];
}
