using GpuCea.Input.Drafts.Folders;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Drafts;

/// <summary>A guessed analysis, with what its reader needs to check the guesses.</summary>
/// <param name="Analysis">The guesses. An unknown unit cost is 1, and an unknown arm, start or value set is empty.</param>
/// <param name="Arms">Every arm.</param>
/// <param name="Visits">The visits in order, as the file writes them.</param>
/// <param name="Baseline">The columns with one value per person, which could be covariates.</param>
/// <param name="LeftOut">The other columns, each with the reason.</param>
internal sealed record Draft(
    Analysis Analysis,
    IReadOnlyList<string> Arms,
    IReadOnlyList<string> Visits,
    IReadOnlyList<string> Baseline,
    IReadOnlyList<string> LeftOut
)
{
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>The columns that could each be the arm, where none was chosen.</summary>
    public IReadOnlyList<string> PossibleArms { get; init; } = [];

    /// <summary>Null where nothing is looked up in a price list.</summary>
    public DraftPrices? Prices { get; init; }

    /// <summary>The files and sheets that have no part in it, each with the reason.</summary>
    public IReadOnlyList<string> FilesLeftOut { get; init; } = [];

    /// <summary>The questionnaire's answers, where the file has them beside its scores.</summary>
    public UtilitySpec? Answers { get; init; }
}
