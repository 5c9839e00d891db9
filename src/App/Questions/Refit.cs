using GpuCea.App.Projects;

namespace GpuCea.App.Questions;

/// <summary>A fit made in memory, for those of a question's changes that the saved one cannot answer.</summary>
/// <param name="Source">The analysis file that it was made from.</param>
/// <param name="Changes">The changes to that.</param>
/// <param name="Fit">It answers the others.</param>
internal sealed record Refit(string Source, IReadOnlyList<string> Changes, SavedFit Fit)
{
    public static bool IsCalledFor(IReadOnlyList<Finding> errors) => errors.Any(error => error.Code is "needs-new-fit");

    /// <summary>Each move is tried alone, so that the same fit serves while the others change.</summary>
    public static List<string> ChangesFor(SavedFit saved, Question question) =>
        [
            .. question
                .Moves.Where(move => IsCalledFor(Attempt.To(() => saved.Ask(move.Changes))))
                .SelectMany(move => move.Changes)
                .Distinct(),
        ];

    /// <param name="run">The saved fit.</param>
    /// <param name="analysisPath">It serves for a run that has no copy of its own.</param>
    /// <param name="changes">What needs the new fit.</param>
    /// <param name="cancellation">Stops it.</param>
    public static Refit Of(Run run, string analysisPath, List<string> changes, CancellationToken cancellation)
    {
        var source = run.HasCopy ? run.Copy : analysisPath;
        var analysis = TrialAnalysis.Load(source);
        return analysis.ChangesSince(run.Folder) is RunChanges.None
            ? new(source, changes, analysis.With(changes).FitInMemory(cancellation: cancellation))
            : throw new InputException(
                "This needs a new fit, and the analysis or the data have changed since these results. Run them again first."
            );
    }
}
