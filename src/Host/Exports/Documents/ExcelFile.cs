using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace GpuCea.Exports.Documents;

/// <summary>A paper's tables as a workbook, a sheet each. Numbers keep all their digits, an interval's limits have columns of their own, and text is never a formula.</summary>
internal static class ExcelFile
{
    private const int MostDecimals = 4,
        SentencesPerRow = 3,
        LongestText = 32_767;

    // The cell formats, in order: plain, wrapped, bold, bold and wrapped, and then numbers by their decimals.
    private const uint Wrapped = 1,
        Caption = 2,
        Heading = 3,
        FirstNumber = 4;
    private const uint FirstOwnFormat = 164;

    public static void Write(Paper paper, string path)
    {
        using var file = SpreadsheetDocument.Create(path, SpreadsheetDocumentType.Workbook);
        var book = file.AddWorkbookPart();
        book.AddNewPart<WorkbookStylesPart>().Stylesheet = Styles();
        var about = new PaperTable(
            "About",
            "Cost-effectiveness analysis",
            ["Part", "Text"],
            [
                ["Conclusion", paper.Conclusion],
                .. paper.Warnings.Select(PaperCell[] (warning) => ["Warning", warning]),
                .. paper
                    .Methods.Split(". ")
                    .Chunk(SentencesPerRow)
                    .Select(PaperCell[] (some) => ["Methods", string.Join(". ", some).TrimEnd('.') + "."]),
            ]
        );
        book.Workbook = new Workbook(
            new Sheets([
                .. paper
                    .Tables.Prepend(about)
                    .Append(paper.Draws)
                    .Select(
                        OpenXmlElement (table, i) =>
                        {
                            var part = book.AddNewPart<WorksheetPart>();
                            part.Worksheet = Sheet(table);
                            return new Sheet
                            {
                                Id = book.GetIdOfPart(part),
                                SheetId = (uint)i + 1,
                                Name = table.Name,
                            };
                        }
                    ),
            ])
        );
    }

    private static Stylesheet Styles()
    {
        var decimals = Enumerable.Range(0, MostDecimals + 1).ToList();
        static CellFormat Format(uint font, bool wraps) =>
            new(new Alignment { WrapText = wraps, Vertical = VerticalAlignmentValues.Top })
            {
                FontId = font,
                ApplyFont = true,
                ApplyAlignment = true,
            };
        static Font Font(bool isBold) =>
            new(new Bold { Val = isBold }, new FontSize { Val = 10 }, new FontName { Val = "Arial" });
        return new(
            new NumberingFormats(
                decimals.Select(count => new NumberingFormat
                {
                    NumberFormatId = FirstOwnFormat + (uint)count,
                    FormatCode = ("#,##0." + new string('0', count)).TrimEnd('.'),
                })
            ),
            new Fonts(Font(false), Font(true)),
            new Fills(
                new Fill(new PatternFill { PatternType = PatternValues.None }),
                new Fill(new PatternFill { PatternType = PatternValues.Gray125 })
            ),
            new Borders(new Border()),
            new CellFormats([
                Format(0, false),
                Format(0, true),
                Format(1, false),
                Format(1, true),
                .. decimals.Select(count => new CellFormat
                {
                    NumberFormatId = FirstOwnFormat + (uint)count,
                    ApplyNumberFormat = true,
                }),
            ])
        );
    }

    private static Worksheet Sheet(PaperTable table)
    {
        const int Narrowest = 14,
            Widest = 70,
            LineHeight = 13,
            Tallest = 409;
        bool[] hasInterval = [.. table.Headings.Select((_, c) => table.Rows.Any(row => row[c].HasInterval))];
        List<string> headings =
        [
            .. table.Headings.SelectMany(
                IEnumerable<string> (heading, c) =>
                    hasInterval[c] ? [heading, $"{heading}: 2.5%", $"{heading}: 97.5%"] : [heading]
            ),
        ];
        List<PaperCell[]> rows =
        [
            .. table.Rows.Select(row =>
                row.SelectMany(
                        IEnumerable<PaperCell> (cell, c) =>
                            hasInterval[c]
                                ?
                                [
                                    cell,
                                    PaperCell.Of(cell.Lower, cell.Decimals),
                                    PaperCell.Of(cell.Upper, cell.Decimals),
                                ]
                                : [cell]
                    )
                    .ToArray()
            ),
        ];
        var columns = headings.Select(
            (_, c) =>
                new Column
                {
                    Min = (uint)c + 1,
                    Max = (uint)c + 1,
                    CustomWidth = true,
                    Width = Math.Clamp(
                        rows.Select(row => row[c].Text?.Length + 2 ?? 0).DefaultIfEmpty().Max(),
                        Narrowest,
                        Widest
                    ),
                }
        );

        // Not every program fits a row to its wrapped text on opening.
        int Lines(int row) =>
            row == 0 ? 1
            : row == 1 ? 2 + headings.Max(heading => heading.Length) / Narrowest
            : 1 + rows[row - 2].Max(cell => cell.Text?.Length ?? 0) / Widest;
        IEnumerable<Cell>[] cells =
        [
            [Text(table.Caption, Caption)],
            headings.Select(heading => Text(heading, Heading)),
            .. rows.Select(row => row.Select(Cell)),
        ];
        return new(
            new SheetProperties(new PageSetupProperties { FitToPage = true }),
            new Columns(columns),
            new SheetData(
                cells.Select(
                    (row, r) =>
                        new Row(row.Select((cell, c) => Placed(cell, r, c)))
                        {
                            RowIndex = (uint)r + 1,
                            Height = Math.Min(LineHeight * Lines(r), Tallest),
                            CustomHeight = true,
                        }
                )
            ),
            new PageSetup { FitToHeight = 0 }
        );
    }

    private static Cell Placed(Cell cell, int row, int column)
    {
        static string Letters(int column) => (column >= 26 ? Letters(column / 26 - 1) : "") + (char)('A' + column % 26);
        cell.CellReference = $"{Letters(column)}{row + 1}";
        return cell;
    }

    private static Cell Cell(PaperCell cell) =>
        cell.Text is { } text ? Text(text, Wrapped)
        : double.IsFinite(cell.Value)
            ? new Cell { CellValue = new CellValue(cell.Value), StyleIndex = FirstNumber + (uint)cell.Decimals }
        : new Cell();

    private static Cell Text(string text, uint style) =>
        new(
            new InlineString(
                new Text(Paper.Writable(text[..Math.Min(text.Length, LongestText)]))
                {
                    Space = SpaceProcessingModeValues.Preserve,
                }
            )
        )
        {
            DataType = CellValues.InlineString,
            StyleIndex = style,
        };
}
