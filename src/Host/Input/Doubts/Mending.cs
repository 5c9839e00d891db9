using GpuCea.Models.Analyses;

namespace GpuCea.Input.Doubts;

/// <summary>The changes to an analysis that remedies are made of.</summary>
internal static class Mending
{
    public static Analysis WithData(this Analysis analysis, Func<DataSpec, DataSpec> change) =>
        analysis with
        {
            Data = change(analysis.Data),
        };

    public static Analysis WithItem(this Analysis analysis, string name, Func<CostSpec, CostSpec> change) =>
        analysis with
        {
            Costs = [.. analysis.Costs.Select(item => item.Name == name ? change(item) : item)],
        };

    public static Analysis WithOutcomes(this Analysis analysis, Func<OutcomeSpec, OutcomeSpec> change) =>
        analysis with
        {
            Utility = analysis.Utility is null ? null : (UtilitySpec)change(analysis.Utility),
            Measures = [.. analysis.Measures.Select(change).Cast<MeasureSpec>()],
            Costs = [.. analysis.Costs.Select(change).Cast<CostSpec>()],
        };

    public static Analysis WithoutItem(this Analysis analysis, string name) =>
        (
            analysis with
            {
                Costs = [.. analysis.Costs.Where(item => item.Name != name)],
                Economics = analysis.Economics with { Exclude = [.. analysis.Economics.Exclude.Except([name])] },
            }
        ).WithoutCovariate(name);

    public static Analysis WithoutCovariate(this Analysis analysis, string name) =>
        analysis.WithOutcomes(outcome =>
            outcome with
            {
                Covariates = [.. outcome.Covariates.Where(own => !Spelling.Same(own, name))],
            }
        );

    public static Analysis AdjustedFor(this Analysis analysis, string column) =>
        analysis with
        {
            Economics = analysis.Economics with { AdjustFor = [.. analysis.Economics.AdjustFor.Union([column])] },
        };

    /// <summary>The analysis with other visits, given each outcome's months among them.</summary>
    /// <param name="analysis">The analysis.</param>
    /// <param name="old">Its visits' months.</param>
    /// <param name="months">The new ones.</param>
    /// <param name="monthsOf">An outcome's new months, from its old ones.</param>
    public static Analysis Rescheduled(
        this Analysis analysis,
        IReadOnlyList<double> old,
        IReadOnlyList<double> months,
        Func<OutcomeSpec, IEnumerable<double>, IEnumerable<double>> monthsOf
    )
    {
        // A log that has no months of its own follows the trial's.
        OutcomeSpec Timed(OutcomeSpec outcome) =>
            outcome is { Once: true } or { Source.Log: not null, Timing.Months: [] }
                ? outcome
                : outcome with
                {
                    Timing = Timing.At(
                        [.. monthsOf(outcome, outcome.Timing.MonthsIn(old).Select(month => month!.Value))],
                        months
                    ),
                };
        return analysis.WithOutcomes(Timed).WithData(data => data with { Months = months });
    }
}
