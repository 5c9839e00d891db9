using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Wordprocessing;
using W = DocumentFormat.OpenXml.Wordprocessing;

namespace GpuCea.Documents.Office;

/// <summary>A table of Word's own kind, whose headings repeat on each page.</summary>
internal sealed class WordTable(Table table, WordColumns columns, WordText text)
{
    // A longer table may run on from one page to the next, but leaves no fewer than these rows on either.
    private const int MostKeptWhole = 16;
    private const int FewestApart = 3;

    public W.Table Build()
    {
        var properties = new TableProperties(
            new TableStyle { Val = WordStyles.Table },
            new TableWidth { Width = "5000", Type = TableWidthUnitValues.Pct },
            new TableLayout { Type = TableLayoutValues.Fixed }
        );
        var grid = new TableGrid(columns.Widths.Select(width => new GridColumn { Width = $"{width}" }));
        var built = new W.Table(properties, grid);
        built.Append(table.HeadingRows.Select(Headings));
        foreach (var (index, row) in table.Rows.Index())
        {
            if (table.GroupStartingAt(index) is { } group)
            {
                var heading = new Row(new Entry(group) { Span = table.Headings.Count });
                built.AppendChild(
                    Build(heading, (entry, _) => text.Paragraph(entry.Text, WordStyles.HeadingInTable), isKept: true)
                );
            }

            built.AppendChild(Build(row, Body, IsKeptWithNext(index)));
        }

        return built;
    }

    private bool IsKeptWithNext(int row)
    {
        // A row with no label of its own belongs under the last that had one.
        var after = table.Rows.Count - 1 - row;
        return after == 0
            ? table.Note != ""
            : table.Rows.Count <= MostKeptWhole
                || table.Rows[row + 1].Entries[0].Words == ""
                || Math.Min(row + 1, after) < FewestApart;
    }

    private TableRow Headings(Row row)
    {
        W.Paragraph Heading(Entry entry, int column)
        {
            var paragraph = text.Paragraph(entry.Words, WordStyles.HeadingInTable);
            var side = entry.Span > 1 ? JustificationValues.Center : JustificationValues.Right;
            paragraph.ParagraphProperties!.Justification = column < table.LabelColumns ? null : new() { Val = side };
            return paragraph;
        }

        var built = Build(row, Heading, isKept: true);
        built.TableRowProperties!.AppendChild(new TableHeader());
        foreach (var cell in built.Elements<TableCell>())
        {
            cell.TableCellProperties!.TableCellVerticalAlignment = new() { Val = TableVerticalAlignmentValues.Bottom };
        }

        return built;
    }

    private W.Paragraph Body(Entry entry, int column)
    {
        var (isLabel, flag) = (column < table.LabelColumns, entry.IsFlagged ? "▲ " : "");
        var isStacked = columns.IsStacked && !isLabel && entry is { Text: not "", Aside: not null };
        IEnumerable<OpenXmlElement> runs = isStacked
            ?
            [
                WordText.Run($"{flag}{entry.Text} ", entry.IsStrong),
                new Run(new Break()),
                WordText.Run(entry.Aside!, entry.IsStrong),
            ]
            : text.Runs(flag + entry.Words, entry.IsStrong);
        return WordText.Styled(isLabel ? WordStyles.InTable : WordStyles.NumberInTable, runs);
    }

    private TableRow Build(Row row, Func<Entry, int, W.Paragraph> contents, bool isKept)
    {
        TableCell Cell(Entry entry, int column)
        {
            var width = columns.Widths.Skip(column).Take(entry.Span).Sum();
            var properties = new TableCellProperties
            {
                TableCellWidth = new() { Width = $"{width}", Type = TableWidthUnitValues.Dxa },
                GridSpan = entry.Span > 1 ? new() { Val = entry.Span } : null,
            };
            return new(properties, WordText.WithNext(contents(entry, column), isKept));
        }

        var cells = columns.Widths.Select(
            (_, column) => row.StartingAt(column) is { } entry ? Cell(entry, column) : null
        );
        return new([new TableRowProperties(new CantSplit()), .. cells.OfType<OpenXmlElement>()]);
    }
}
