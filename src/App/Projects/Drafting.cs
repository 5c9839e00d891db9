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

    /// <summary>The columns of a folder's files that have a few values.</summary>
    public static List<Choice> PossibleArms(Project project, string folder) =>
        [
            .. from file in project.Shelf.DataIn(folder)
            from table in Attempt.ToGet(() => TableOutline.OfFile(file)).Value ?? []
            from column in table.Columns
            where column.Distinct is >= 2 and <= 12
            let name = $"{Path.GetFileName(file)} {table.Sheet}"
            select new Choice(column.Name, $"{column.Name}: {Words.Values(column)}") { Group = name },
        ];

    /// <summary>For a file of which nothing could be guessed.</summary>
    public static AnalysisText Blank(string file) =>
        AnalysisText.Parse($"[data]\nfile = {AnalysisText.Quote(file)}\n\n[model]\nvariant = \"empirical\"\n");
}
