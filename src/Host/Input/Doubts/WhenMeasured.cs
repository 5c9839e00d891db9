using GpuCea.Input.Drafts;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Doubts;

/// <summary>When a column with one value a person was settled.</summary>
internal enum Measured
{
    /// <summary>Before randomisation, by its name or because the analysis treats it so.</summary>
    Before,
    Unknown,

    /// <summary>Afterwards, by its name or because the arms differ in it.</summary>
    After,
}

/// <summary>Keeps advice to what was known at randomisation. To adjust for adherence or survival would bias the comparison.</summary>
internal static class WhenMeasured
{
    /// <summary>By its name alone.</summary>
    public static Measured Of(string name, bool isWide) =>
        Vocabulary.Later.IsMatch(Vocabulary.PersonalStatus.Replace(name, "")) ? Measured.After
        : VisitNames.NamesAFollowUp(name) && (isWide || VisitNames.UnitOf(name) is not null) ? Measured.After
        : IsAllTrait(name) || (VisitNames.NamesBaseline(name) && !Words(name).Contains("pre")) ? Measured.Before
        : Measured.Unknown;

    public static Measured Of(string name, IEnumerable<CovariateColumn> terms, Analysis analysis, Trial trial)
    {
        var vouched = analysis
            .Outcomes.SelectMany(outcome => outcome.Covariates)
            .Concat(analysis.Economics.AdjustFor)
            .Concat(analysis.Economics.Subgroups);
        var byName = Of(name, analysis.Data.Time is null);
        return byName is Measured.After || terms.Any(term => ArmGap.Of(trial, term.Values) is not null) ? Measured.After
            : vouched.Contains(name, StringComparer.OrdinalIgnoreCase) ? Measured.Before
            : byName;
    }

    private static string[] Words(string name) =>
        Spelling.Fold(name).Split([' ', '_', '.', '-'], StringSplitOptions.RemoveEmptyEntries);

    // One word such as age does not show the time of a name that has others.
    private static bool IsAllTrait(string name) =>
        Vocabulary.Earlier.IsMatch(name)
        && Words(name).All(word => Vocabulary.Earlier.IsMatch(word) || Vocabulary.Filler.IsMatch(word));
}
