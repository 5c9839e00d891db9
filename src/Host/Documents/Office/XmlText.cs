using System.Xml;

namespace GpuCea.Documents.Office;

/// <summary>Text for Word's and Excel's files.</summary>
internal static class XmlText
{
    /// <summary>XML has no way to write most control characters.</summary>
    public static string Writable(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : "\uFFFD")
        );
}
