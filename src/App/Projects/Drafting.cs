using GpuCea.App.Forms;

namespace GpuCea.App.Projects;

/// <summary>A first analysis for some data.</summary>
internal static class Drafting
{
    /// <param name="project">Where it will be.</param>
    /// <param name="source">A file, or a folder of them.</param>
    /// <param name="arm">Null to guess it.</param>
    public static AnalysisText Guessed(Project project, string source, string? arm)
    {
        var path = Directory.Exists(source) && project.Shelf.DataIn(source) is [var only] ? only : source;
        var draft = AnalysisDraft.OfFile(path, arm);
        var text = AnalysisText.Parse(draft.ToToml(project.Folder));
        var awaitsList = text.Word("prices.file") is { } list && !File.Exists(Path.Combine(project.Folder, list));
        return awaitsList ? PriceLists.Changed(project, text.With("prices="), []) : text;
    }

    /// <summary>For a file of which nothing could be guessed.</summary>
    public static AnalysisText Blank(string file) =>
        AnalysisText.Parse($"[data]\nfile = {AnalysisText.Quote(file)}\n\n[model]\nvariant = \"empirical\"\n");
}
