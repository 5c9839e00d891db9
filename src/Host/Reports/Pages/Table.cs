using GpuCea.Reports.Plots;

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
    private const int LongestNumber = 20,
        WidestAside = 300;

    private readonly List<(string? Heading, IReadOnlyList<Entry> Entries)> rows = [];

    /// <summary>Small print under the table.</summary>
    public string? Note { get; set; }

    /// <summary>A heading across the table, for the rows that follow.</summary>
    public void Group(string heading) => rows.Add((heading, []));

    public void Row(params IReadOnlyList<Entry> entries) => rows.Add((null, entries));

    public void WriteTo(Markup page, int number)
    {
        // Where the columns would not fit the page, every aside goes under its number.
        var width = headings.Select(
            (_, column) =>
                column < labelColumns
                    ? Math.Min(Widest(column, entry => entry.Text, 14), 200)
                    : Widest(column, entry => entry.Text, 14) + AsideWidth(column)
        );
        page.Add(
            $"<div class='table{(width.Sum() + 18 * headings.Count > Figure.FullWidth ? " stacked" : "")}'><table><caption><b>Table {number}.</b> {caption}</caption>\n<thead><tr>"
        );
        for (var column = 0; column < headings.Count; column++)
        {
            page.Add($"<th scope='col' class='{(column < labelColumns ? "label" : "number")}'>{headings[column]}</th>");
        }

        page.Add($"</tr></thead>\n<tbody>\n");
        double[] asides = [.. headings.Select((_, column) => AsideWidth(column))];
        foreach (var (heading, entries) in rows)
        {
            _ = heading is null
                ? page.Add($"<tr>")
                : page.Add($"<tr class='group'><th colspan='{headings.Count}'>{heading}</th>");
            for (var column = 0; column < entries.Count; column++)
            {
                WriteCell(page, entries[column], column < labelColumns, asides.ElementAtOrDefault(column));
            }

            page.Add($"</tr>\n");
        }

        page.Add($"</tbody></table></div>\n");
        if (Note is not null)
        {
            page.Add($"<p class='note'>{Note}</p>\n");
        }
    }

    private static void WriteCell(Markup page, Entry entry, bool isLabel, double asideWidth)
    {
        var layout =
            isLabel ? "label"
            : entry.Aside is not null || entry.Text.Length > LongestNumber ? "wraps"
            : "";
        var classes = $"{layout} {(entry.Flagged ? "flag" : "")} {(entry.Strong ? "strong" : "")}".Trim();
        page.Add($"<td");
        _ = classes.Length > 0 ? page.Add($" class='{classes}'") : page;
        _ = entry.Span > 1 ? page.Add($" colspan='{entry.Span}'") : page;
        _ =
            entry.Aside is null ? page.Add($">{entry.Text}")
            : isLabel || entry.Text == "" ? page.Add($">{entry.Text} <small>{entry.Aside}</small>")
            : page.Add(
                $"><span>{entry.Text}</span> <small class='{(asideWidth < WidestAside ? "aside" : "aside long")}' style='min-width:{asideWidth}px'>{entry.Aside}</small>"
            );
        page.Add($"</td>");
    }

    // The asides of a column share one width, so that the numbers before them line up.
    private double AsideWidth(int column) => Math.Min(Widest(column, entry => entry.Aside, 12.5), WidestAside);

    private double Widest(int column, Func<Entry, string?> part, double size) =>
        rows.Select(row =>
                row.Entries.ElementAtOrDefault(column) is { Span: 1 } entry
                    ? new Lettering(Size: size).WidthOf(part(entry) ?? "")
                    : 0
            )
            .Append(0)
            .Max();
}
