using System.Globalization;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using GpuCea.Tests.Documents;
using GpuCea.Tests.Harness;
using W = DocumentFormat.OpenXml.Wordprocessing;

namespace GpuCea.Tests.Chapters;

/// <summary>The records example's chapter in every format. Its fit and its sweep have different seeds.</summary>
public sealed partial class ExportedChapter : IDisposable
{
    public const string Remainder = "Rounding and Monte Carlo error";

    public ExportedChapter()
    {
        string[] options =
        [
            "analysis.toml",
            "--ess",
            "400",
            .. Workspace.Sets(
                "model.variant=hurdle",
                "economics.subgroups=sex",
                "economics.exclude=informal_care_hours",
                "economics.perspective=NHS",
                "labels.arms.Rehab=Rehabilitation"
            ),
        ];
        Trial.Run(["fit", .. options, "--seed", "2", "--out", "run"]);
        Trial.Run(["sweep", .. options, "--standard", "--out", "sweep"]);
        foreach (var format in (string[])["docx", "xlsx", "html"])
        {
            Trial.Run("export", "run", "--sweep", "sweep", "--as", format, "--out", $"chapter.{format}");
        }

        Trial.Run("export", "run", "--as", "ledger", "--out", "ledger.csv");
        Tables = ReadBack.WordTables(Word);
        Ledger = Trial.Rows("", "ledger.csv");
    }

    internal Workspace Trial { get; } = Workspace.CopyOf("examples", "records");

    internal string Word => Trial.Folder.Path("chapter.docx");

    /// <summary>The Word file's.</summary>
    internal List<Grid> Tables { get; }

    internal List<Dictionary<string, string>> Ledger { get; }

    [GeneratedRegex(@"−?[£$]?[0-9][0-9,]*(\.[0-9]+)?")]
    private static partial Regex Amount { get; }

    /// <summary>Those that a cell has, in order, as a reader would key them into a calculator.</summary>
    public static decimal[] Numbers(string cell) =>
        [
            .. Amount
                .Matches(cell)
                .Select(found =>
                    decimal.Parse(
                        found.Value.Replace("£", "").Replace("$", "").Replace('−', '-'),
                        NumberStyles.Number,
                        CultureInfo.InvariantCulture
                    )
                ),
        ];

    public void Dispose() => Trial.Dispose();

    internal List<string[]> Table(string caption) => Tables.Single(table => table.Caption.Contains(caption)).Rows;

    internal string[] Row(string caption, string label) => Table(caption).Single(row => row[0] == label);

    internal XLWorkbook Workbook() => new(Trial.Folder.Path("chapter.xlsx"));

    /// <summary>The Word file's paragraphs outside its tables, each with its style.</summary>
    internal List<(string Style, string Text)> Paragraphs()
    {
        using var file = WordprocessingDocument.Open(Word, isEditable: false);
        var paragraphs = file.MainDocumentPart!.Document.Body!.Elements<W.Paragraph>();
        return
        [
            .. paragraphs.Select(paragraph =>
                (paragraph.ParagraphProperties!.ParagraphStyleId!.Val!.Value!, ReadBack.Shown(paragraph))
            ),
        ];
    }

    /// <summary>The running text under a heading of the first level.</summary>
    internal List<string> Under(string heading) =>
        [
            .. Paragraphs()
                .SkipWhile(paragraph => paragraph != ("Heading1", heading))
                .Skip(1)
                .TakeWhile(paragraph => paragraph.Style != "Heading1")
                .Where(paragraph => paragraph.Style == "Normal")
                .Select(paragraph => paragraph.Text),
        ];
}

[CollectionDefinition(nameof(ExportedChapter))]
public sealed class SharingExportedChapter : ICollectionFixture<ExportedChapter>;
