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
        VisitNames.NamesBaseline(name) ? Measured.Before
        : isWide && VisitNames.NamesAFollowUp(name) ? Measured.After
        : Vocabulary.Later.IsMatch(Vocabulary.PersonalStatus.Replace(name, "")) ? Measured.After
        : Vocabulary.Earlier.IsMatch(name) ? Measured.Before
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
}
