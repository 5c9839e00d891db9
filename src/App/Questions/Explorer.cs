using GpuCea.App.Projects;

namespace GpuCea.App.Questions;

/// <summary>A question's results; or why it has none.</summary>
/// <param name="Question">What was asked.</param>
/// <param name="Run">Of which fit.</param>
/// <param name="Base">That fit as it was saved; null where it cannot be opened.</param>
/// <param name="Excerpt">Null where there are errors.</param>
/// <param name="Findings">The errors, or else what to know of the results.</param>
internal sealed record Answer(
    Question Question,
    Run Run,
    SavedFit? Base,
    Excerpt? Excerpt,
    IReadOnlyList<Finding> Findings
);

/// <summary>Puts the latest question to the chosen fit, in the background, and remembers both.</summary>
internal sealed class Explorer(Store store, string folder, Action changed) : IDisposable
{
    private readonly Lock gate = new();
    private readonly LatestWork work = new();
    private readonly string file = Path.Combine(folder, "question.json");
    private IReadOnlyList<Run> fits = [];
    private (Question Question, string Run)? asked;

    public Question Question { get; private set; } =
        store.Read<Question>(Path.Combine(folder, "question.json")) ?? new(null, [], null);

    /// <summary>Null until there is a fit.</summary>
    public Run? Run => fits.FirstOrDefault(run => run.Name == Question.Run) ?? (fits.Count > 0 ? fits[0] : null);

    /// <summary>The latest that is ready, which is to an earlier question while <see cref="IsBusy"/>.</summary>
    public Answer? Answer { get; private set; }

    public bool IsBusy =>
        Run is { } run
        && (
            Answer is not { } ready
            || !ReferenceEquals(ready.Question, Question)
            || ready.Run.ToString() != run.ToString()
        );

    /// <summary>Told of the runs whenever they may have changed.</summary>
    public void Follow(IReadOnlyList<Run> runs)
    {
        lock (gate)
        {
            fits = [.. runs.Where(run => run is { Kind: RunKind.Fit, IsFinished: true })];
            AskIfNew();
        }
    }

    /// <summary>Turns to a fit, with no question.</summary>
    public void Prefer(string run) => Ask(_ => new(run, [], null));

    public void Ask(Func<Question, Question> change)
    {
        lock (gate)
        {
            // Once a question is asked of a fit, a newer one that appears does not take it over.
            Question = change(Question with { Run = Run?.Name });
            Attempt.To(() => store.Write(file, Question));
            AskIfNew();
        }

        changed();
    }

    public void Dispose() => work.Dispose();

    private void AskIfNew()
    {
        var question = Question;
        if (Run is not { } run || (ReferenceEquals(asked?.Question, question) && asked?.Run == run.ToString()))
        {
            return;
        }

        asked = (question, run.ToString());
        work.Start(_ =>
        {
            Answer = store.Fence.Around(() => AnswerTo(question, run));
            changed();
        });
    }

    private Answer AnswerTo(Question question, Run run)
    {
        var saved = Answer?.Run.ToString() == run.ToString() ? Answer.Base : null;
        var (answer, errors) = Attempt.ToGet(() =>
        {
            saved ??= SavedFit.Open(run.Folder);
            var results = saved.Ask(question.Changes());
            var excerpt = question.Subgroup is var (column, level)
                ? results.Overview(column, level)
                : results.Overview();
            return new Answer(question, run, saved, excerpt, results.Findings);
        });
        return answer ?? new(question, run, saved, null, errors);
    }
}
