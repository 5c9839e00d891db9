using System.Text;
using GpuCea.Documents;
using GpuCea.Documents.Html;

namespace GpuCea.Reports;

/// <summary>Writes a report to a folder: its page, and a file for each of its drawings.</summary>
internal static class Report
{
    public const string FileName = "report.html";

    public static void Write(Document document, string folder)
    {
        var drawings = document.Everything.OfType<Picture>().SelectMany(picture => picture.Panels);
        List<Drawing> saved = [.. drawings.Where(drawing => drawing.File is not null)];
        Cores.For(saved.Count, null, index => Write(saved[index].Svg, Path.Combine(folder, saved[index].File!)));
        Write(HtmlRenderer.Render(document), Path.Combine(folder, FileName));
    }

    private static void Write(Markup markup, string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var writer = new StreamWriter(path, append: false, new UTF8Encoding(false), 1 << 14);
        markup.WriteTo(writer);
    }
}
