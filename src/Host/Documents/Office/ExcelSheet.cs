using DocumentFormat.OpenXml;
using S = DocumentFormat.OpenXml.Spreadsheet;

namespace GpuCea.Documents.Office;

/// <summary>
/// A table as a sheet: its caption, its headings and its rows. Numbers keep all their digits, an interval's ends have
/// columns of their own, and text is never a formula.
/// </summary>
internal static class ExcelSheet
{
    // In letters.
    private const int Narrowest = 14;
    private const int Widest = 70;
    private const int LongestText = 32_767;

    // In points.
    private const int LineHeight = 13;
    private const int Tallest = 409;

    public static S.Worksheet Of(Table table, ExcelStyles styles)
    {
        bool HasIntervals(Entry heading, int column) =>
            table.Column(column).Any(entry => entry.Number?.Interval != null);

        bool[] hasIntervals = [.. table.Headings.Select(HasIntervals)];
        List<string> headings = [.. table.Headings.SelectMany((heading, c) => Headings(heading, hasIntervals[c]))];
        List<Entry[]> rows = [.. Rows(table).Select(row => Entries(row, hasIntervals))];

        // Not every program fits a row to its wrapped text on opening, so each is given its height.
        var data = new S.SheetData();
        AddRow(data, [TextCell($"{table.Caption} {table.Note}".Trim(), ExcelStyles.Caption)], lines: 1);
        var headingLines = 2 + headings.Max(heading => heading.Length) / Narrowest;
        AddRow(data, headings.Select(heading => TextCell(heading, ExcelStyles.Heading)), headingLines);
        foreach (var row in rows)
        {
            AddRow(data, row.Select(entry => Cell(entry, styles)), 1 + row.Max(entry => TextOf(entry).Length) / Widest);
        }

        return new(
            new S.SheetProperties(new S.PageSetupProperties { FitToPage = true }),
            new S.Columns(headings.Select((_, column) => Column(rows, column))),
            data,
            new S.PageSetup { FitToHeight = 0 }
        );
    }

    private static string TextOf(Entry entry) => entry.Number is null ? entry.Words + entry.Unit : "";

    private static string[] Headings(Entry heading, bool hasIntervals)
    {
        var name = heading.Words + heading.Unit;
        return hasIntervals ? [name, $"{name}: 2.5%", $"{name}: 97.5%"] : [name];
    }

    private static IEnumerable<Row> Rows(Table table)
    {
        foreach (var (index, row) in table.Rows.Index())
        {
            if (table.GroupStartingAt(index) is { } group)
            {
                yield return new(group);
            }

            yield return row;
        }
    }

    private static Entry[] Entries(Row row, bool[] hasIntervals) =>
        [.. hasIntervals.SelectMany((has, column) => WithEnds(row.StartingAt(column) ?? Entry.Blank, has))];

    private static Entry[] WithEnds(Entry entry, bool hasIntervals) =>
        entry.Number switch
        {
            _ when !hasIntervals => [entry],
            { Interval: { } ends, Notation: var notation } =>
            [
                entry,
                Entry.Of(ends.Lower, notation),
                Entry.Of(ends.Upper, notation),
            ],
            _ => [entry, Entry.Blank, Entry.Blank],
        };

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

    private static void AddRow(S.SheetData data, IEnumerable<S.Cell> cells, int lines)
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

    private static S.Cell Cell(Entry entry, ExcelStyles styles)
    {
        if (entry.Number is { } number && double.IsFinite(number.Value))
        {
            return new() { CellValue = new(number.Value), StyleIndex = styles.Of(number.Notation) };
        }

        return TextOf(entry) is not "" and var text ? TextCell(text, ExcelStyles.Wrapped) : new();
    }

    private static S.Cell TextCell(string text, uint style)
    {
        var words = XmlText.Writable(text[..Math.Min(text.Length, LongestText)]);
        return new(new S.InlineString(new S.Text(words) { Space = SpaceProcessingModeValues.Preserve }))
        {
            DataType = S.CellValues.InlineString,
            StyleIndex = style,
        };
    }
}
