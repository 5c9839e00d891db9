using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;

namespace GpuCea.Storage.Formats;

/// <summary>
/// The order of the nodes in runs of formats 1 and 2, which is all that says what their cells are. It is a record of
/// the past, and must never follow a change to a model.
/// </summary>
internal static class FormatTwoOrder
{
    public static NodeOrder Of(string variant) => variant == "pooled" ? ByMonth : ByOutcome;

    // Baseline, the one-offs, and each follow-up. Within each, the scores, the three repeated items that
    // vary most, and the rest.
    private static IEnumerable<(Outcome, int)> ByMonth(IReadOnlyList<Outcome> outcomes, double baseline)
    {
        var listed = Listed(outcomes);
        var leading = listed
            .Where(outcome => outcome.Spec is CostSpec { Once: false })
            .OrderByDescending(item => item.ObservedSd > 0 ? item.ObservedSd : 0)
            .Take(3);
        var ranked = listed.Where(outcome => outcome.Spec is not CostSpec).Concat(leading).Union(listed);
        return Visits(ranked)
            .OrderBy(node => node.Outcome.Months[node.Visit] ?? baseline)
            .ThenBy(node => node.Outcome.Spec.Once);
    }

    // Each outcome through all its visits, and last of all any one-off that names a repeated outcome as a covariate.
    private static IEnumerable<(Outcome, int)> ByOutcome(IReadOnlyList<Outcome> outcomes, double baseline)
    {
        var repeated = outcomes.Where(outcome => !outcome.Spec.Once).Select(outcome => outcome.Name);
        bool Waits(Outcome outcome) =>
            outcome.Spec.Once && outcome.Spec.Covariates.Intersect(repeated, StringComparer.OrdinalIgnoreCase).Any();
        return Visits(Listed(outcomes).OrderBy(Waits));
    }

    private static IEnumerable<(Outcome Outcome, int Visit)> Visits(IEnumerable<Outcome> outcomes) =>
        outcomes.SelectMany(outcome => outcome.Months.Select((_, visit) => (outcome, visit)));

    // The measures, the answers, the utility and the costs, each as the analysis lists them.
    private static List<Outcome> Listed(IEnumerable<Outcome> outcomes)
    {
        static int Rank(Outcome outcome) =>
            outcome.Spec switch
            {
                MeasureSpec => 0,
                DimensionSpec => 1,
                UtilitySpec => 2,
                _ => 3,
            };
        return [.. outcomes.OrderBy(Rank)];
    }
}
