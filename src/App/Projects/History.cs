namespace GpuCea.App.Projects;

/// <summary>An analysis file's earlier versions, and those that were undone. They outlast the app.</summary>
internal sealed class History(Store store, string folder)
{
    private const int MostVersions = 200;

    private Order order =
        store.Read<Order>(Path.Combine(folder, "order.json")) is { } saved && saved.Present < saved.Versions.Count
            ? saved
            : new([], -1);

    public bool CanUndo => order.Present > 0;

    public bool CanRedo => order.Present < order.Versions.Count - 1;

    /// <summary>Makes some text the present version, whoever wrote it, unless it is that already.</summary>
    public void Note(AnalysisText text)
    {
        if (order.Present >= 0 && Attempt.ToGet(() => Version(order.Present)).Value?.Text == text.Text)
        {
            return;
        }

        var number = order.Versions.DefaultIfEmpty().Max() + 1;
        text.Save(PathOf(number));
        List<int> kept = [.. order.Versions.Take(order.Present + 1).TakeLast(MostVersions - 1), number];
        var dropped = order.Versions.Except(kept).ToList();
        Keep(new(kept, kept.Count - 1));
        dropped.ForEach(old => Attempt.To(() => File.Delete(PathOf(old))));
    }

    /// <param name="by">−1 to undo, and 1 to redo.</param>
    /// <param name="restore">Puts the version in place.</param>
    public void Step(int by, Action<AnalysisText> restore)
    {
        if (by < 0 ? CanUndo : CanRedo)
        {
            restore(Version(order.Present + by));
            Keep(order with { Present = order.Present + by });
        }
    }

    private AnalysisText Version(int place) => AnalysisText.Load(PathOf(order.Versions[place]));

    private string PathOf(int number) => store.PathOf(Path.Combine(folder, $"{number}.toml"));

    private void Keep(Order changed) => store.Write(Path.Combine(folder, "order.json"), order = changed);

    private sealed record Order(List<int> Versions, int Present);
}
