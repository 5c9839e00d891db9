using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace GpuCea.Input.Tables;

/// <summary>Finds a sheet's errors (#DIV/0!) and its formulas with no saved result. ExcelDataReader gives both as blanks, which would be imputed.</summary>
internal static class FailedFormulas
{
    private const string Uncalculated = "a formula not yet calculated";

    /// <summary>What to show for each such cell, by row and column from 0.</summary>
    public static Dictionary<(int Row, int Column), string> In(ZipArchive workbook, string sheet)
    {
        var failed = new Dictionary<(int, int), string>();
        using var xml = XmlReader.Create(Part(workbook, sheet).Open(), new XmlReaderSettings { CloseInput = true });
        var (row, column, type) = (-1, -1, (string?)null);
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "row":
                    (row, column) = (xml.GetAttribute("r") is { } number ? XmlConvert.ToInt32(number) - 1 : row + 1, -1);
                    break;
                case "c":
                    (column, type) = (xml.GetAttribute("r") is { } address ? ColumnOf(address) : column + 1, xml.GetAttribute("t"));
                    break;
                case "f" when type != "str":
                    failed[(row, column)] = Uncalculated;
                    break;
                case "v" when !xml.IsEmptyElement && xml.Read() && xml.NodeType == XmlNodeType.Text:
                    failed.Remove((row, column));
                    if (type == "e")
                    {
                        failed[(row, column)] = xml.Value;
                    }

                    break;
                case "extLst":
                    return failed;
            }
        }

        return failed;
    }

    private static int ColumnOf(string address) => address.TakeWhile(char.IsAsciiLetter).Aggregate(0, (column, letter) => 26 * column + (letter - 'A' + 1)) - 1;

    // The workbook gives each sheet a relationship, and the relationship names its part of the archive.
    private static ZipArchiveEntry Part(ZipArchive workbook, string sheet)
    {
        ZipArchiveEntry Entry(string path) => workbook.Entries.First(entry => ("/" + entry.FullName.Replace('\\', '/')).EndsWith("/" + path.TrimStart('/'), StringComparison.OrdinalIgnoreCase));
        XElement Find(string part, string element, string attribute, string value)
        {
            using var xml = XmlReader.Create(Entry(part).Open(), new XmlReaderSettings { CloseInput = true });
            return XElement.Load(xml).Descendants().First(found => found.Name.LocalName == element && (string?)found.Attribute(attribute) == value);
        }

        var relationship = Find("workbook.xml", "sheet", "name", sheet).Attributes().First(attribute => attribute.Name.LocalName == "id").Value;
        return Entry(Find("workbook.xml.rels", "Relationship", "Id", relationship).Attribute("Target")!.Value);
    }
}
