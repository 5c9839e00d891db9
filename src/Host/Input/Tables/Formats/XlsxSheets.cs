using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using static GpuCea.Input.Tables.Formats.ByteReader;

namespace GpuCea.Input.Tables.Formats;

/// <summary>
/// The sheets of an .xlsx workbook. ExcelDataReader would give errors and uncalculated formulas as blanks, and would
/// visit every empty cell up to the last formatted one, which took over 30 seconds for one cell in the far corner.
/// </summary>
internal sealed partial class XlsxSheets : ISheets
{
    private static readonly XmlReaderSettings Settings = new() { CloseInput = true, CheckCharacters = false };

    private readonly ZipArchive archive;
    private readonly List<string> parts = [];
    private readonly List<string> sharedTexts;
    private readonly List<bool> styleIsDate;
    private readonly DateTime epoch;

    public XlsxSheets(byte[] bytes, TableRequest request)
    {
        archive = new ZipArchive(new MemoryStream(bytes, writable: false));

        // An entry is never unpacked past the size that it declares, so the declared sizes bound the work.
        var unpacked = (long)Math.Min(archive.Entries.Sum(entry => (double)entry.Length), 1e18);
        Limits.RequireBytes(request.File, unpacked, Limits.FileBytes, ", once unpacked,");
        var workbook = Load("workbook.xml")
            ?? throw Codes.BadFile.Error(
                request.File,
                "this is an archive, but not an .xlsx workbook. Unpack it, or save the sheet as .xlsx or CSV."
            );

        var targets = Named(Load("workbook.xml.rels"), "Relationship")
            .ToLookup(link => Value(link, "Id"), link => Value(link, "Target"));
        List<XElement> sheets = [.. Named(workbook, "sheet")];
        All = sheets.ConvertAll(sheet => (Value(sheet, "name") ?? "", Value(sheet, "state") is null or "visible"));
        parts = sheets.ConvertAll(sheet => targets[Value(sheet, "id")].FirstOrDefault() ?? "");
        AwaitsCalculation = Named(workbook, "calcPr")
            .Any(rule => Value(rule, "fullCalcOnLoad") is "1" or "true" || Value(rule, "calcOnSave") is "0");
        epoch = Named(workbook, "workbookPr").Any(rule => Value(rule, "date1904") is "1" or "true")
            ? new(1904, 1, 1)
            : new(1899, 12, 30);
        (sharedTexts, styleIsDate) = (ReadSharedTexts(), ReadStyles());
    }

    public IReadOnlyList<(string Name, bool IsVisible)> All { get; }

    public bool AwaitsCalculation { get; }

    // Quoted text, colours and conditions in brackets, and escaped characters.
    [GeneratedRegex("""("[^"]*"|\[[^\]]*\]|[\\_*].)""")]
    private static partial Regex Literals { get; }

    [GeneratedRegex("_x([0-9A-F]{4})_")]
    private static partial Regex Escape { get; }

    public void Dispose() => archive.Dispose();

    public IEnumerable<SheetRow> Rows(int sheet)
    {
        using var xml = Open(parts[sheet]) ?? throw new InvalidDataException();
        var cells = new List<object?>();
        var row = 0;
        var column = -1;
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                row = xml.GetAttribute("r") is { } number ? XmlConvert.ToInt32(number) : row + 1;
                column = -1;
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = xml.GetAttribute("r") is { } address ? ColumnOf(address) : column + 1;
                Require(column >= cells.Count && column < Limits.Columns);
                if (!xml.IsEmptyElement && ReadCell(xml) is { } cell)
                {
                    cells.AddRange(Enumerable.Repeat<object?>(null, column - cells.Count));
                    cells.Add(cell);
                }
            }
            else if (xml is { NodeType: XmlNodeType.EndElement, LocalName: "row" } && cells.Count > 0)
            {
                yield return new SheetRow(row, [.. cells]);
                cells.Clear();
            }
            else if (xml is { NodeType: XmlNodeType.EndElement, LocalName: "sheetData" })
            {
                break;
            }
        }
    }

    private static IEnumerable<XElement> Named(XElement? root, string name) =>
        root?.Descendants().Where(element => element.Name.LocalName == name) ?? [];

    private static string? Value(XElement element, string name) =>
        element.Attributes().FirstOrDefault(found => found.Name.LocalName == name)?.Value;

    private static int ColumnOf(string address) =>
        address
            .TakeWhile(char.IsAsciiLetter)
            .Aggregate(0, (column, letter) => 26 * column + (char.ToUpperInvariant(letter) - 'A' + 1)) - 1;

    // The text within an element's <v> and <t>, but for the phonetic guides of Japanese.
    private static (string? Text, bool HasFormula) Contents(XmlReader xml)
    {
        if (xml.IsEmptyElement)
        {
            return (null, false);
        }

        var depth = xml.Depth;
        var inside = "";
        var phonetic = false;
        var hasFormula = false;

        // Most cells have one run of text, and need no builder.
        string? first = null;
        StringBuilder? whole = null;
        while (xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                inside = xml.NodeType is XmlNodeType.Element && !xml.IsEmptyElement ? xml.LocalName : "";
                phonetic = xml.LocalName == "rPh" ? inside == "rPh" : phonetic;
                hasFormula |= xml.LocalName == "f";
            }
            else if (inside is "v" or "t" && !phonetic)
            {
                whole = first is null ? null : (whole ?? new StringBuilder(first)).Append(xml.Value);
                first ??= xml.Value;
            }
        }

        var text = whole?.ToString() ?? first;
        return (
            text?.Contains("_x", StringComparison.Ordinal) == true ? Escape.Replace(text, Unescaped) : text,
            hasFormula
        );
    }

    private static string Unescaped(Match code) => ((char)Convert.ToInt32(code.Groups[1].Value, 16)).ToString();

    private object? ReadCell(XmlReader xml)
    {
        var (type, style) = (xml.GetAttribute("t"), xml.GetAttribute("s"));
        var (text, hasFormula) = Contents(xml);
        var value = (type, text) switch
        {
            ("str", null) => "",
            (_, null) => null,
            ("s", _) => sharedTexts[XmlConvert.ToInt32(text)],
            ("b", _) => text is "1" or "true",
            ("d", _) => text.Split('T')[0],
            (null or "n", _) => NumberOrDate(text, style) ?? text,
            _ => text,
        };
        return hasFormula ? new Formula(value) : value;
    }

    private object? NumberOrDate(string text, string? style)
    {
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return null;
        }

        var isDate = style is not null && styleIsDate.ElementAtOrDefault(XmlConvert.ToInt32(style));
        return Dates.Shown(number, epoch, isDate ? 1 : null);
    }

    private List<string> ReadSharedTexts()
    {
        var texts = new List<string>();
        using var xml = Open("sharedStrings.xml");
        while (xml?.Read() == true)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "si" })
            {
                texts.Add(Contents(xml).Text ?? "");
            }
        }

        return texts;
    }

    // Formats 14 to 22and 45 to 47 are Excel's own dates and times, and 27 to 36 and 50 to 58 its East Asian ones.
    private static bool IsBuiltInDate(int format) =>
        format is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58);

    private List<bool> ReadStyles()
    {
        var styles = Load("styles.xml");
        var own = Named(styles, "numFmt")
            .ToLookup(format => Value(format, "numFmtId"), format => Value(format, "formatCode") ?? "");
        bool IsDate(string? id) =>
            own[id].FirstOrDefault() is { } code
                ? Literals.Replace(code, "").Any(letter => char.ToLowerInvariant(letter) is 'd' or 'm' or 'y' or 'h')
                : IsBuiltInDate(XmlConvert.ToInt32(id ?? "0"));
        return
        [
            .. Named(Named(styles, "cellXfs").FirstOrDefault(), "xf").Select(style => IsDate(Value(style, "numFmtId"))),
        ];
    }

    private XElement? Load(string part)
    {
        using var xml = Open(part);
        return xml is null ? null : XElement.Load(xml);
    }

    private XmlReader? Open(string part)
    {
        var ending = "/" + part.TrimStart('/');
        var entry = archive.Entries.FirstOrDefault(found =>
            ("/" + found.FullName.Replace('\\', '/')).EndsWith(ending, StringComparison.OrdinalIgnoreCase)
        );
        return entry is null ? null : XmlReader.Create(entry.Open(), Settings);
    }
}
