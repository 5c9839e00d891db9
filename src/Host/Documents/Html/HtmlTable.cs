namespace GpuCea.Documents.Html;

/// <summary>
/// A table for a page. The asides of a column share one width, so that the numbers before them line up.
/// </summary>
internal sealed class HtmlTable
{
    private const int LongestUnbroken = 20;
    private const int LongestPadded = 10;

    // In pixels, as page.css has them.
    private const double PageWidth = 960;
    private const double Padding = 18;
    private const double WidestLabel = 200;
    private const double WidestAside = 300;
    private const double TextSize = 14;
    private const double AsideSize = 12.5;

    private readonly Table table;
    private readonly HtmlText text;
    private readonly Markup page;
    private readonly double[] asideWidths;

    private HtmlTable(Table table, HtmlText text, Markup page)
    {
        this.table = table;
        this.text = text;
        this.page = page;
        asideWidths = new double[table.Headings.Count];
        for (var column = 0; column < asideWidths.Length; column++)
        {
            asideWidths[column] = Math.Min(Widest(column, entry => entry.Aside) * AsideSize, WidestAside);
        }
    }

    public static void Write(Table table, HtmlText text, Markup page) =>
        new HtmlTable(table.ForReading(), text, page).Write(table);

    private void Write(Table numbered)
    {
        // Where the columns would not fit the page, every aside goes under its number.
        page.Add($"<div class='table{(Width() > PageWidth ? " stacked" : "")}'{text.Id(numbered)}><table>");
        page.Add($"<caption>{text.Caption(numbered, table.Caption)}</caption>\n<thead>");
        foreach (var headings in table.HeadingRows)
        {
            WriteHeadings(headings);
        }

        page.Add($"</thead>\n<tbody>\n");
        for (var row = 0; row < table.Rows.Count; row++)
        {
            WriteRow(row);
        }

        page.Add($"</tbody></table></div>\n");
        if (table.Note != "")
        {
            page.Add($"<p class='note'>{text.Linked(table.Note)}</p>\n");
        }
    }

    private void WriteHeadings(Row headings)
    {
        page.Add($"<tr>");
        for (var column = 0; column < table.Headings.Count; column++)
        {
            var kind = column < table.LabelColumns ? "label" : "number";
            _ = headings.StartingAt(column) switch
            {
                null => page,
                { Span: > 1 } wide => page.Add(
                    $"<th scope='colgroup' class='spanner' colspan='{wide.Span}'>{wide.Words}</th>"
                ),
                { Words: "" } => page.Add($"<td></td>"),
                var own => page.Add($"<th scope='col' class='{kind}'>{own.Words}</th>"),
            };
        }

        page.Add($"</tr>");
    }

    private void WriteRow(int row)
    {
        if (table.GroupStartingAt(row) is { } group)
        {
            page.Add($"<tr class='group'><th colspan='{table.Headings.Count}'>{group}</th></tr>\n");
        }

        page.Add($"<tr>");
        for (var column = 0; column < table.Headings.Count; column++)
        {
            if (table.Rows[row].StartingAt(column) is { } entry)
            {
                WriteCell(entry, column);
            }
        }

        page.Add($"</tr>\n");
    }

    private void WriteCell(Entry entry, int column)
    {
        var isLabel = column < table.LabelColumns;
        page.Add($"<td");
        if (Classes(entry, isLabel) is not "" and var classes)
        {
            page.Add($" class='{classes}'");
        }

        if (entry.Span > 1)
        {
            page.Add($" colspan='{entry.Span}'");
        }

        // A number with no aside still lines up with those that have one.
        var isPadded =
            !isLabel && asideWidths[column] > 0 && entry is { Number: not null, Text.Length: <= LongestPadded };
        if (entry.Aside is null && !isPadded)
        {
            page.Add($">{text.Linked(entry.Text)}</td>");
        }
        else if (isLabel || entry.Text == "")
        {
            page.Add($">{entry.Text} <small>{entry.Aside}</small></td>");
        }
        else
        {
            var width = asideWidths[column];
            page.Add($"><span>{entry.Text}</span> <small class='{(width < WidestAside ? "aside" : "aside long")}'");
            page.Add($" style='min-width:{width}px'>{entry.Aside}</small></td>");
        }
    }

    private static string Classes(Entry entry, bool isLabel)
    {
        var wraps = entry.Aside is not null || entry.Text.Length > LongestUnbroken;
        var layout = isLabel ? "label" : (wraps ? "wraps" : "");
        return $"{layout} {(entry.IsFlagged ? "flag" : "")} {(entry.IsStrong ? "strong" : "")}".Trim();
    }

    private double Width()
    {
        var width = 0.0;
        for (var column = 0; column < asideWidths.Length; column++)
        {
            var words = Widest(column, entry => entry.Text) * TextSize;
            width +=
                Padding + (column < table.LabelColumns ? Math.Min(words, WidestLabel) : words + asideWidths[column]);
        }

        return width;
    }

    private double Widest(int column, Func<Entry, string?> part)
    {
        var ems = 0.0;
        foreach (var entry in table.Column(column))
        {
            ems = Math.Max(ems, TextWidth.Ems(part(entry)));
        }

        return ems;
    }
}
