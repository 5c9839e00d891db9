namespace GpuCea.Reports.Pages;

/// <summary>A table's cell, with an optional quieter part such as an interval. A flagged cell is marked by a sign as well as colour.</summary>
internal sealed record Entry(string Text, string? Aside = null, bool Flagged = false)
{
    public int Span { get; init; } = 1;

    public bool Strong { get; init; }

    public static implicit operator Entry(string text) => new(text);
}

/// <summary>A table for a page. Its first <paramref name="labelColumns"/> columns are aligned left, and the rest right.</summary>
internal sealed class Table(string caption, int labelColumns, params IReadOnlyList<string> headings)
{
    private readonly Markup rows = new();

    /// <summary>Small print under the table.</summary>
    public string? Note { get; set; }

    /// <summary>A heading across the table, for the rows that follow.</summary>
    public void Group(string heading) => rows.Add($"<tr class='group'><th colspan='{headings.Count}'>{heading}</th></tr>\n");

    public void Row(params IReadOnlyList<Entry> entries)
    {
        rows.Add($"<tr>");
        for (var column = 0; column < entries.Count; column++)
        {
            var entry = entries[column];
            var classes = $"{(column < labelColumns ? "label" : "")} {(entry.Flagged ? "flag" : "")} {(entry.Strong ? "strong" : "")}".Trim();
            rows.Add($"<td");
            _ = classes.Length > 0 ? rows.Add($" class='{classes}'") : rows;
            _ = entry.Span > 1 ? rows.Add($" colspan='{entry.Span}'") : rows;
            rows.Add($">{entry.Text}");
            _ = entry.Aside is null ? rows.Add($"</td>") : rows.Add($" <small>{entry.Aside}</small></td>");
        }

        rows.Add($"</tr>\n");
    }

    public void WriteTo(Markup page, int number)
    {
        page.Add($"<div class='table'><table><caption><b>Table {number}.</b> {caption}</caption>\n<thead><tr>");
        for (var column = 0; column < headings.Count; column++)
        {
            page.Add($"<th scope='col' class='{(column < labelColumns ? "label" : "number")}'>{headings[column]}</th>");
        }

        page.Add($"</tr></thead>\n<tbody>\n{rows}</tbody></table></div>\n");
        if (Note is not null)
        {
            page.Add($"<p class='note'>{Note}</p>\n");
        }
    }
}
