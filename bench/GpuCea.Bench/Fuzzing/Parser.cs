using System.IO.Compression;
using GpuCea.Input;
using GpuCea.Input.Drafts;
using GpuCea.Input.Records;
using GpuCea.Input.Settings;
using GpuCea.Input.Tables;
using GpuCea.Input.Tables.Formats;
using Parquet.Meta;

namespace GpuCea.Bench.Fuzzing;

/// <summary>
/// A parser of the project's own, with sound inputs to mutate. It may refuse an input with an
/// <see cref="InputException"/>, and no other.
/// </summary>
internal sealed record Parser(string Name, bool IsText, byte[][] Sound, Action<byte[]> Parse)
{
    private const string Analysis = """
        [data]
        file = "a.csv"
        id = "id"
        arm = "arm"
        control = "usual"
        time = "month"
        died = "died"
        [utility]
        column = "u"
        covariates = ["age"]
        [[cost]]
        column = "gp"
        missing = [99]

        """;

    private const string Rows =
        "id,arm,month,age,u,gp,died\n1,usual,0,30,0.5,1,\n1,usual,6,30,0.6,99,\n2,new,0,40,0.7,3,2\n2,new,6,40,,4,2\n";

    private const string Sheet = """
        <worksheet><sheetData>
        <row r="1"><c r="A1" t="s"><v>0</v></c><c t="inlineStr"><is><t>arm</t></is></c></row>
        <row><c r="A2" s="0"><v>1.5</v></c><c r="B2" t="e"><f>1/0</f><v>#DIV/0!</v></c></row>
        </sheetData></worksheet>
        """;

    private const string Book =
        """<w><sheet name="a" id="1"/><calcPr fullCalcOnLoad="1"/><Relationship Id="1" Target="s.xml"/><si><t>id</t></si></w>""";

    private static readonly TableRequest Request = new("fuzzed", ["id", "arm"]) { EveryColumn = true };
    private static readonly AnalysisFile SoundFile = FileOf(Analysis);
    private static readonly Models.Analyses.Analysis SoundAnalysis = SoundFile.Resolve();

    public static IReadOnlyList<Parser> All { get; } =
    [
        new(
            "cells",
            true,
            Texts(
                "£1,234.50",
                "(1 234,5 €)",
                "31/01/2024 12:00",
                "Mon, 1st Sept 24 1:05 pm",
                "3-5 visits",
                "£10 to £20,5",
                "Visit 2: week 26 (Arm 1: x)",
                "2. Slight"
            ),
            ParseCell
        ),
        new(
            "set",
            true,
            Texts(
                "cost.gp.months=[0, 6]",
                "mnar={ kind = \"shift\", add.u.all = { mean = -0.05, sd = 0.03 } }",
                "data.id=[site, id]",
                "economics.horizon=6"
            ),
            bytes => SoundFile.Resolve([Override.Parse(Text(bytes))])
        ),
        new(
            "stata",
            false,
            Files("stata-8.dta", "stata-12.dta", "stata-13.dta", "periods.dta", "reasons-narrow.dta"),
            bytes => DataFile.Read(bytes, Request)
        ),
        new("spss", false, Files("plain.sav", "packed.sav", "zipped.zsav", "coded.sav"), bytes =>
            DataFile.Read(bytes, Request)
        ),
        new("xpt", false, Files("sas-5.xpt", "sas-8.xpt", "short.xpt", "library.xpt"), bytes =>
            DataFile.Read(bytes, Request)
        ),
        new("xls", false, Files("old.xls"), bytes => Guarded(() => ScanRecords(bytes))),
        new("xlsx", true, Texts($"{Book}|{Sheet}"), bytes => DataFile.Read(Zipped(bytes), Request)),
        new("parquet-pages", false, [BooleanPage(), HadoopPage()], bytes => Guarded(() => RewritePage(bytes))),
        new(
            "text",
            true,
            Texts(
                Rows,
                Rows.Replace(",\n", ",NA\n").Replace(",,", ",NA,").Replace(',', ' '),
                "title\n" + Rows.Replace(',', ';').Replace('.', ',')
            ),
            bytes => TrialReader.Read(SoundAnalysis, bytes)
        ),
        new(
            "analysis",
            true,
            Texts(Analysis, Analysis + "[mnar]\nkind = \"shift\"\nadd.u.all = 1\n[sweep]\nmodel.theta = [1, 2]\n"),
            ParseAnalysis
        ),
        .. ExportParsers.All,
        DoubtParsers.Misread,
    ];

    public static string Text(byte[] bytes) => System.Text.Encoding.UTF8.GetString(bytes);

    public static byte[][] Texts(params string[] texts) => Array.ConvertAll(texts, System.Text.Encoding.UTF8.GetBytes);

    private static byte[][] Files(params string[] names) => Array.ConvertAll(names, name =>
        {
            using var resource = new BinaryReader(typeof(Parser).Assembly.GetManifestResourceStream(name)!);
            return resource.ReadBytes((int)resource.BaseStream.Length);
        });

    private static AnalysisFile FileOf(string text) => AnalysisFile.Parse(text, "fuzzed", Path.GetTempPath());

    private static void ParseAnalysis(byte[] bytes)
    {
        var file = FileOf(Text(bytes));
        _ = (file.Resolve(), file.Sweep());
    }

    private static void ParseCell(byte[] bytes)
    {
        var text = Spelling.Tidy(Text(bytes));
        _ = (
            NumberText.Parse(text),
            Dates.Parse(text),
            Labels.MeanMissing(text),
            Labels.Contradict(new Entry(text, 1))
        );
        _ = (
            VisitNames.StatedMonths(Redcap.WithoutArm(text)),
            AnswerLevels.Of(new Entry(text), 5),
            Ranges.Of(new Entry(text))
        );
    }

    // These two parse a part of a file for a library that reads the rest, and their callers turn this exception into a
    // message.
    private static void Guarded(Action parse)
    {
        try
        {
            parse();
        }
        catch (InvalidDataException)
        {
            throw new InputException("damaged");
        }
    }

    private static void ScanRecords(byte[] bytes)
    {
        var records = XlsSheets.WorkbookStream(bytes) ?? throw new InvalidDataException();
        XlsSheets.SheetStarts(records).ForEach(start => XlsSheets.Marks(records, start));
    }

    // The mutated text is the workbook's parts, so that damage reaches past the archive's checks.
    private static byte[] Zipped(byte[] parts)
    {
        var (file, split) = (new MemoryStream(), Math.Max(0, Array.IndexOf(parts, (byte)'|')));
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach (var name in (string[])["workbook.xml", "workbook.xml.rels", "sharedStrings.xml", "s.xml"])
            {
                using var part = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                part.Write(name == "s.xml" ? parts.AsSpan(Math.Min(split + 1, parts.Length)) : parts.AsSpan(0, split));
            }
        }

        return file.ToArray();
    }

    // The first byte is the codec; then a page of four values.
    private static byte[] BooleanPage() =>
        [
            0,
            0x15,
            6,
            0x15,
            16,
            0x15,
            16,
            0x5C,
            0x15,
            8,
            0x15,
            0,
            0x15,
            8,
            0x15,
            6,
            0x15,
            4,
            0x15,
            0,
            0,
            0,
            8,
            1,
            2,
            0,
            0,
            0,
            3,
            5,
        ];

    private static byte[] HadoopPage() =>
        [
            5,
            0x15,
            0,
            0x15,
            2,
            0x15,
            20,
            0x2C,
            0x15,
            8,
            0x15,
            0,
            0x15,
            6,
            0x15,
            6,
            0,
            0,
            0,
            0,
            0,
            1,
            0,
            0,
            0,
            2,
            0x10,
            5,
        ];

    private static void RewritePage(byte[] bytes)
    {
        var chunk = new ColumnMetaData
        {
            Type = Parquet.Meta.Type.BOOLEAN,
            Codec = (CompressionCodec)bytes.FirstOrDefault(),
            DataPageOffset = 1,
            NumValues = 4,
            TotalUncompressedSize = 1000,
        };
        ParquetPages.Rewrite(ParquetPages.Of(bytes, chunk, 4), chunk, hasNulls: false, new BinaryWriter(Stream.Null));
    }
}
