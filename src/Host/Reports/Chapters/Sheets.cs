using GpuCea.Documents;

namespace GpuCea.Reports.Chapters;

/// <summary>The chapter's tables, by the names of their sheets. Scripts that read the workbook depend on these.</summary>
internal static class Sheets
{
    public const string UnitCosts = "Unit costs";
    public const string Baseline = "Baseline";
    public const string Deaths = "Deaths";
    public const string FollowUp = "Follow-up";
    public const string ObservedUse = "Observed use";
    public const string Costs = "Costs";
    public const string Utilities = "Utilities";
    public const string Levels = "Levels";
    public const string BaseCase = "Base case";
    public const string Scenario = "Scenario";
    public const string Frontier = "Frontier";
    public const string Subgroups = "Subgroups";
    public const string SubgroupDifferences = "Subgroup differences";
    public const string Sensitivity = "Sensitivity";
    public const string CrossCheck = "Cross-check";
    public const string Completeness = "Completeness";
    public const string Use = "Use";
    public const string Cheers = "CHEERS";

    /// <summary>The name of the table of the headline results.</summary>
    public static string Headline(Evaluation evaluation) => evaluation.StandIn is null ? BaseCase : Scenario;

    /// <summary>Its number, in a sentence.</summary>
    public static string See(string name) => CrossReferences.To(name);
}
