using DocumentFormat.OpenXml;
using S = DocumentFormat.OpenXml.Spreadsheet;

namespace GpuCea.Documents.Office;

/// <summary>
/// A table as a sheet: its caption, its headings and its rows. Numbers keep all their digits, an interval's ends have
/// columns of their own, and text is never a formula.
/// </summary>
internal sealed class ExcelSheet(Table table, ExcelStyles styles, CrossReferences references)
{
    /// <summary>In letters.</summary>
    public const int ProseWidth = 100;

    /// <summary>In points.</summary>
    public const int LineHeight = 13;

    private const int Narrowest = 14;
    private const int Widest = 70;
    private const int LongestText = 32_767;
    private const int Tallest = 409;

    // A caption wraps over so many columns, so that it can be read without scrolling.
    private const int MostUnderCaption = 7;

    public S.Worksheet Build()
    {
        List<Part> parts = [.. table.Headings.SelectMany((_, column) => Parts(column))];
        List<Entry[]> rows = [.. Rows().Select(row => parts.Select(part => part.Of(row)).ToArray())];

        // Not every program fits a row to its wrapped text on opening, so each is given its height.
        var data = new S.SheetData();
        List<S.Column> columns = [.. parts.Select((_, column) => Column(rows, column))];
        var caption = references.Plain($"{table.Caption} {table.Note}".Trim());
        var spanned = columns[..Math.Min(columns.Count, MostUnderCaption)];
        AddRow(
            data,
            [TextCell(caption, ExcelStyles.Heading)],
            2 + (int)(caption.Length / spanned.Sum(column => column.Width!.Value))
        );
        var headingLines = 2 + parts.Max(part => part.Heading.Length) / Narrowest;
        AddRow(data, parts.Select(part => TextCell(part.Heading, ExcelStyles.Heading)), headingLines);
        foreach (var row in rows)
        {
            AddRow(data, row.Select(Cell), 1 + row.Max(entry => TextOf(entry).Length) / Widest);
        }

        return new(
            new S.SheetProperties(new S.PageSetupProperties { FitToPage = true }),
            new S.Columns(columns),
            data,
            new S.MergeCells(new S.MergeCell { Reference = $"A1:{Letters(Math.Max(spanned.Count - 1, 1))}1" }),
            new S.PageSetup { FitToHeight = 0 }
        );
    }

    private static string TextOf(Entry entry) =>
        entry.Number is null ? (entry.SheetText ?? entry.Words) + entry.Unit : "";

    // A column's own values, and then the numbers that others write beside them.
    private IEnumerable<Part> Parts(int column)
    {
        var heading = table.Headings[column];
        var name = (table.SpannerOver(column) is { Text: not "" } above ? $"{TextOf(above)}: " : "") + TextOf(heading);
        Part Beside(string title, Func<Entry, Number?> number) =>
            new(title, row =>
                row.StartingAt(column) is { } entry && number(entry) is { } own ? Entry.Of(own) : Entry.Blank
            );

        Part End(string level, Func<Percentiles, double> end) =>
            Beside($"{name}: {level}", entry =>
                entry.Number is { Interval: { } ends } own ? new(end(ends), own.Notation) : null
            );

        yield return new(name, row => row.StartingAt(column) ?? Entry.Blank);
        if (table.Column(column).Any(entry => entry.Number?.Interval is not null))
        {
            yield return End("2.5%", ends => ends.Lower);
            yield return End("97.5%", ends => ends.Upper);
        }

        if (heading.SecondName is { } second)
        {
            yield return Beside($"{name}: {second}", entry => entry.Second);
        }
    }

    private IEnumerable<Row> Rows()
    {
        foreach (var (index, row) in table.Rows.Index())
        {
            if (table.GroupStartingAt(index) is { } group && !table.IsFlatInSheet)
            {
                yield return new(group);
            }

            yield return row;
        }
    }

    private static S.Column Column(List<Entry[]> rows, int column)
    {
        var longest = rows.Select(row => TextOf(row[column]).Length).DefaultIfEmpty().Max();
        return new()
        {
            Min = (uint)column + 1,
            Max = (uint)column + 1,
            CustomWidth = true,
            Width = Math.Clamp(longest + 2, Narrowest, Widest),
        };
    }

    public static void AddRow(S.SheetData data, IEnumerable<S.Cell> cells, int lines)
    {
        var number = ((S.Row?)data.LastChild)?.RowIndex?.Value + 1 ?? 1;
        var row = new S.Row
        {
            RowIndex = number,
            Height = Math.Min(LineHeight * lines, Tallest),
            CustomHeight = true,
        };
        foreach (var (column, cell) in cells.Index())
        {
            cell.CellReference = $"{Letters(column)}{number}";
            row.AppendChild(cell);
        }

        data.AppendChild(row);
    }

    private static string Letters(int column) =>
        (column >= 26 ? Letters(column / 26 - 1) : "") + (char)('A' + column % 26);

    private S.Cell Cell(Entry entry)
    {
        if (entry.Number is { } number && double.IsFinite(number.Value))
        {
            return new() { CellValue = new(number.Value), StyleIndex = styles.Of(number.Notation) };
        }

        return TextOf(entry) is not "" and var text ? TextCell(references.Plain(text), ExcelStyles.Wrapped) : new();
    }

    public static S.Cell TextCell(string text, uint style)
    {
        var words = XmlText.Writable(text[..Math.Min(text.Length, LongestText)]);
        return new(new S.InlineString(new S.Text(words) { Space = SpaceProcessingModeValues.Preserve }))
        {
            DataType = S.CellValues.InlineString,
            StyleIndex = style,
        };
    }

    private sealed record Part(string Heading, Func<Row, Entry> Of);
}
