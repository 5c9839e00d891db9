namespace GpuCea.App.Projects;

/// <summary>Reads the data and inspects the analysis in the background. A newer state stops the work on an older one.</summary>
internal sealed class Reviewer(Project project, Action changed) : IDisposable
{
    private readonly LatestWork work = new();

    public Review Latest { get; private set; } = new();

    public void Start(FolderState state) =>
        work.Start(cancellation => project.Fence.Around(() => Review(state, cancellation)));

    public void Dispose() => work.Dispose();

    private void Review(FolderState state, CancellationToken cancellation)
    {
        void Publish(Review review)
        {
            cancellation.ThrowIfCancellationRequested();
            Latest = review;
            changed();
        }

        var review = Latest with { Stamp = null };
        var analysis = state.Text is null ? default : Attempt.ToGet(() => TrialAnalysis.Load(project.FullPath));
        if (review.Inputs != state.Inputs)
        {
            var prices = state.Text is null
                ? null
                : Attempt.ToGet(() => PriceSheet.Of(state.Text, project.Folder)).Value;
            Publish(
                review = review with
                {
                    Inputs = null,
                    Files = project.Shelf.Read(state.Files, state.Text),
                    Prices = prices?.Rows ?? [],
                }
            );
            var (inspection, errors) = analysis.Value is { } loaded
                ? Attempt.ToGet(() => loaded.Inspect(cancellation: cancellation))
                : (null, analysis.Errors ?? []);
            var counted = Attempt.ToGet(() => inspection?.Overview());
            review = review with
            {
                Inputs = state.Inputs,
                Findings = [.. errors.Concat(inspection?.Findings ?? []).Concat(counted.Errors).Distinct()],
                Inspection = inspection,
                Counted = counted.Value,
            };
        }

        Run Aged(Run run)
        {
            cancellation.ThrowIfCancellationRequested();
            return project.Runs.Aged(run, analysis.Value, state.Text);
        }

        Publish(review with { Stamp = state.Stamp, Runs = [.. state.Runs.Select(Aged)] });
    }
}
