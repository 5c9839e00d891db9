using DocumentFormat.OpenXml.Spreadsheet;

namespace GpuCea.Documents.Office;

/// <summary>
/// A workbook's cell formats: a few for text, and then one for each way that its numbers are rounded.
/// </summary>
internal sealed class ExcelStyles
{
    public const uint Wrapped = 1;
    public const uint Caption = 2;
    public const uint Heading = 3;

    private const uint FirstNumber = 4;

    // Excel's own number formats come before this.
    private const uint FirstOwnFormat = 164;

    private readonly List<string> codes = [];

    /// <summary>The format that shows the digits which the notation writes. Its unit is left to a heading.</summary>
    public uint Of(Notation notation)
    {
        var digits = ("#,##0." + new string('0', notation.Places)).TrimEnd('.');
        var code = notation.AvoidsExtremes ? $"[<0.5]\"<1\";[>=99.5]\">99\";{digits}" : digits;
        if (!codes.Contains(code))
        {
            codes.Add(code);
        }

        return FirstNumber + (uint)codes.IndexOf(code);
    }

    public Stylesheet ToStylesheet() =>
        new(
            new NumberingFormats(codes.Select(NumberingFormat)),
            new Fonts(Font(isBold: false), Font(isBold: true)),
            new Fills(
                new Fill(new PatternFill { PatternType = PatternValues.None }),
                new Fill(new PatternFill { PatternType = PatternValues.Gray125 })
            ),
            new Borders(new Border()),
            new CellFormats([
                TextFormat(isBold: false, wraps: false),
                TextFormat(isBold: false, wraps: true),
                TextFormat(isBold: true, wraps: false),
                TextFormat(isBold: true, wraps: true),
                .. codes.Select((_, index) => NumberFormat(index)),
            ])
        );

    private static NumberingFormat NumberingFormat(string code, int index) =>
        new() { NumberFormatId = FirstOwnFormat + (uint)index, FormatCode = code };

    private static CellFormat NumberFormat(int index) =>
        new() { NumberFormatId = FirstOwnFormat + (uint)index, ApplyNumberFormat = true };

    private static CellFormat TextFormat(bool isBold, bool wraps) =>
        new(new Alignment { WrapText = wraps, Vertical = VerticalAlignmentValues.Top })
        {
            FontId = isBold ? 1u : 0,
            ApplyFont = true,
            ApplyAlignment = true,
        };

    private static Font Font(bool isBold) =>
        new(new Bold { Val = isBold }, new FontSize { Val = 10 }, new FontName { Val = "Arial" });
}
