using System.Text;
using GpuCea.Phrasing;
using GpuCea.Reports.Pages;
using GpuCea.Reports.Plots;

namespace GpuCea.Reports;

/// <summary>A report being written to a folder: its page, and a file for each of its figures.</summary>
internal sealed class Report(string folder, string title, string subtitle)
{
    public const string FileName = "report.html";
    public const string FiguresFolder = "figures";
    private const int WarningsOnFirstScreen = 4;

    public Page Page { get; } = new(title, subtitle);

    public void Show(Figure figure) => Page.Figure(Save(figure), figure.Caption, $"{FiguresFolder}/{figure.Name}.svg");

    /// <summary>Writes the figure's file, and gives its markup.</summary>
    public Markup Save(Figure figure)
    {
        var (svg, path) = (figure.ToSvg(), Path.Combine(folder, FiguresFolder, figure.Name + ".svg"));
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        Write(path, svg);
        return svg;
    }

    /// <summary>As many warnings as leave room for the results; <see cref="Finish"/> lists any more.</summary>
    public void Warn(IReadOnlyList<string> warnings) =>
        Page.Warnings(
            warnings.Count <= WarningsOnFirstScreen
                ? warnings
                :
                [
                    .. warnings.Take(WarningsOnFirstScreen - 1),
                    $"There are {Units.Number(warnings.Count - WarningsOnFirstScreen + 1)} more at the end of this report.",
                ]
        );

    public void Finish(IReadOnlyList<string> warnings)
    {
        if (warnings.Count > WarningsOnFirstScreen)
        {
            Page.Section("Warnings");
            Page.List(warnings);
        }

        Write(Path.Combine(folder, FileName), Page.ToMarkup());
    }

    private static void Write(string path, Markup markup)
    {
        using var writer = new StreamWriter(path, append: false, new UTF8Encoding(false), 1 << 14);
        markup.WriteTo(writer);
    }
}
