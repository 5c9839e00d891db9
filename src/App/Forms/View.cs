using GpuCea.App.Projects;

namespace GpuCea.App.Forms;

/// <summary>The project at one moment, as every part of a page sees it.</summary>
internal sealed class View(Project project)
{
    private static readonly AnalysisText Empty = AnalysisText.Parse("");

    public Project Project => project;

    public bool HasAnalysis { get; } = project.Text is not null;

    public AnalysisText Text { get; } = project.Text ?? Empty;

    public bool IsChecking { get; } = project.IsChecking;

    public Review Review { get; } = project.Review;

    public IReadOnlyList<Finding> ToSettle => field ??= Review.ToSettle;

    public IReadOnlyList<UsedTable> Tables => field ??= FileUses.Tables(Text, Review.Files, project.Shelf);

    /// <summary>Every column that the trial's keys can name: the files' own, and those that are made from them.</summary>
    public IReadOnlyList<Choice> Columns =>
        field ??= [.. TrialColumns().DistinctBy(column => column.Value, StringComparer.OrdinalIgnoreCase)];

    public List<string> Arms =>
        [
            .. Review.Inspection?.Visits.Select(visit => visit.Arm).Distinct()
                ?? ValuesOf(Text.Word("data.arm")).Select(value => value.Value),
        ];

    public static List<Choice> ColumnsOf(UsedTable? table) =>
        [.. table?.Outline.Columns.Select(column => new Choice(column.Name)) ?? []];

    public UsedTable? TableOf(string section) =>
        Tables.FirstOrDefault(table => table.Uses.Any(use => use.Key == section));

    public ColumnOutline? Column(string? name) =>
        Tables
            .Where(table => table.IsOfPeople)
            .Select(table => table.Column(name))
            .FirstOrDefault(found => found is not null);

    public List<Choice> ValuesOf(string? column) =>
        [
            .. Tables
                .Where(table => table.IsOfPeople)
                .SelectMany(table => table.Column(column)?.Values ?? [])
                .Select(value => new Choice(value.Key))
                .Distinct(),
        ];

    /// <summary>The errors and doubts about a key, or about anything under it.</summary>
    public List<Finding> About(string key) =>
        [.. ToSettle.Where(finding => KeyPaths.IsWithin(Steps.KeyOf(finding), key))];

    public List<Finding> About(UsedTable table, string column) =>
        [
            .. ToSettle.Where(finding =>
                KeyPaths.Same(finding.Column, column)
                && (
                    finding.File is not { } file
                    || finding.Line is not null
                    || file.Contains(Path.GetFileName(table.File.Name))
                    || (table.IsOfPeople && Column(column) == table.Column(column))
                )
            ),
        ];

    private IEnumerable<Choice> TrialColumns()
    {
        foreach (var table in Tables.Where(table => table.IsOfPeople))
        {
            var made = table
                .Uses.SelectMany(use => table.Column(Text.Word($"{use.Key}.names_from"))?.Values ?? [])
                .Select(value => value.Key);
            foreach (var name in table.Outline.Columns.Select(column => column.Name).Concat(made))
            {
                yield return new(name) { Group = table.Name };
            }
        }

        foreach (var name in Text.Names("data.derive"))
        {
            yield return new(name) { Group = "Worked out" };
        }
    }
}
