using GpuCea.Models.Analyses;
using GpuCea.Phrasing;

namespace GpuCea.Inspection;

/// <summary>The sentences and cells that the terminal and the page share.</summary>
internal static class InspectionWording
{
    public static string Criteria { get; } =
        $"An item with over {Units.Share(ItemProfile.MostlyZeros)} zeros can be filled with zeros (fill_zeros = true); one missing for under {Units.Share(ItemProfile.NegligibleMissing)} "
        + "at every visit can be pooled with others ([[cost.part]]); the rest are worth modelling alone. These are rules of thumb: a rare but dear item may deserve a model.";

    public static string Design(TrialInspection inspection) =>
        $"{inspection.Trial.Source}: {Units.Count(inspection.Trial.Ids.Count, "person", "people")} in {inspection.Trial.Arms.Count} arms, seen at months {Units.List(inspection.Trial.Months.Select(Units.Plain))}.";

    public static string Summary(TrialInspection inspection)
    {
        var (people, complete) = (inspection.Trial.Ids.Count, inspection.CompleteCases[0].ByArm.Sum());
        var (some, whole) = (
            inspection.Visits.Sum(visit => visit.ItemLevel),
            inspection.Visits.Sum(visit => visit.WholeQuestionnaire)
        );
        return complete == people && !inspection.Items.Any(item => item.Visits.Any(visit => visit.Missing > 0))
            ? "Nothing is missing: every person is a complete case."
            : $"{Units.Number(complete)} of {Units.Number(people)} people ({Share((double)complete / people)}) are complete cases. "
                + $"Of {Units.Count(inspection.Visits.Sum(visit => (long)visit.People), "questionnaire")}, {Units.Number(some)} {(some == 1 ? "lacks" : "lack")} some items "
                + $"and {Units.Number(whole)} {(whole == 1 ? "is" : "are")} missing whole.";
    }

    public static string OutOf(int count, int people) =>
        $"{Units.Number(count)} ({Share((double)count / Math.Max(people, 1))})";

    /// <summary>0% and 100% are kept for none and all.</summary>
    public static string Share(double share) => share is > 0 and < 1 ? Units.Chance(share) : Units.Share(share);

    public static string Month(double? month) => month is null ? "once" : Units.Plain(month.Value);

    public static string Holds(ItemProfile item) =>
        item.Outcome switch
        {
            UtilitySpec => "utilities",
            CostSpec { UnitCost: not null } => item.HoldsCounts ? "counts" : "amounts",
            _ => item.HoldsCounts ? "counts?" : "money",
        };

    /// <summary>What the "counts?" in a table means, where there is one.</summary>
    public static string UnpricedCounts(TrialInspection inspection) =>
        inspection.Items.Any(item => Holds(item) == "counts?")
            ? " \"counts?\" marks whole numbers with no unit_cost, which are taken as money."
            : "";

    public static string Ratio(OddsRatio ratio) =>
        ratio.Slope.Separated ? "separation"
        : ratio.IsEstimated ? Odds(ratio.Ratio)
        : "collinear";

    public static string? Interval(OddsRatio ratio) =>
        ratio.IsEstimated ? $"({Odds(ratio.Lower)} to {Odds(ratio.Upper)})" : null;

    public static bool StandsOut(OddsRatio ratio) => ratio.Slope.Separated || ratio.Lower > 1 || ratio.Upper < 1;

    public static IEnumerable<string> Suggestions(TrialInspection inspection) =>
        inspection
            .Suggestions.Select(suggestion =>
                $"{suggestion.Outcome.Name}: add {Units.List(suggestion.Covariates)}, as {suggestion.Line}"
            )
            .DefaultIfEmpty("None: no covariate predicts an outcome's missingness without being in its model already.");

    public static IEnumerable<string> Cleaning(TrialInspection inspection) =>
        inspection
            .Data.Changes.CountBy(cell => cell.Rule)
            .Select(rule => $"{rule.Key}: {Units.Count(rule.Value, "cell")}");

    public static string Readiness(TrialInspection inspection) =>
        inspection.Refusal is null
            ? "The analysis can be fitted as it stands."
            : $"The analysis cannot be fitted yet. {inspection.Refusal}";

    private static string Odds(double odds) =>
        odds >= 1000 ? ">1000"
        : odds < 0.005 ? "<0.01"
        : Units.Number(odds, odds < 10 ? 2 : 1);
}
