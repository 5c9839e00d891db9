using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.IO.Compression;
using GpuCea.Bench.Speed;
using GpuCea.Estimation;
using GpuCea.Storage;
using Parquet.Schema;

namespace GpuCea.Bench.Reading;

/// <summary>Writes a long file of any size with the demo's columns, in each format.</summary>
internal static class LargeFiles
{
    private const string Schemas = "http://schemas.openxmlformats.org";

    private static readonly string[] Header =
    [
        "id",
        "arm",
        "month",
        "age",
        "site",
        "comorbidity",
        "utility",
        "senco",
        "gp",
        "camhs",
        "remaining",
        "medication",
        "intervention_cost",
    ];

    public static string Analysis
    {
        get
        {
            using var demo = new StreamReader(typeof(Fit).Assembly.GetManifestResourceStream("demo/analysis.toml")!);
            return demo.ReadToEnd();
        }
    }

    /// <summary>The file's path, or null where it could not be written.</summary>
    public static string? Write(string folder, string format, int people)
    {
        var path = Path.Combine(folder, $"{people}.{format}");
        switch (format)
        {
            case "xlsx":
                WriteWorkbook(path, people);
                return path;
            case "parquet":
                WriteParquet(path, people);
                return path;
            case "dta":
                return WriteStata(Write(folder, "csv", people)!, path) ? path : null;
            default:
                File.WriteAllLines(
                    path,
                    Rows(people).Prepend(Header).Select(row => string.Join(',', row.Select(Text)))
                );
                return path;
        }
    }

    private static IEnumerable<object?[]> Rows(int people)
    {
        var random = new Random(1);
        double? Cell(double most, int decimals) =>
            random.NextDouble() < 0.2 ? null : Math.Round(most * random.NextDouble(), decimals);
        for (var id = 1; id <= people; id++)
        {
            var (age, site, ill, once) = (
                (double)random.Next(9, 18),
                random.Next(2) == 0 ? "north" : "south",
                (double)random.Next(2),
                Cell(500, 2)
            );
            foreach (var month in (double[])[0, 3, 6])
            {
                yield return
                [
                    (double)id,
                    id % 2 == 0 ? "control" : "therapy",
                    month,
                    age,
                    site,
                    ill,
                    Cell(1, 3),
                    Cell(4, 0),
                    Cell(4, 0),
                    Cell(4, 0),
                    Cell(5000, 2),
                    Cell(900, 2),
                    once,
                ];
            }
        }
    }

    private static string Text(object? cell) => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "";

    private static void WriteWorkbook(string path, int people)
    {
        using var archive = ZipFile.Open(path, ZipArchiveMode.Create);
        void Part(string name, IEnumerable<string> xml)
        {
            using var writer = new StreamWriter(archive.CreateEntry(name, CompressionLevel.Fastest).Open());
            foreach (var piece in xml)
            {
                writer.Write(piece);
            }
        }

        static string Cell(object? cell, int column, int row) =>
            cell switch
            {
                null => "",
                string text => $"<c r='{(char)('A' + column)}{row}' t='inlineStr'><is><t>{text}</t></is></c>",
                _ => $"<c r='{(char)('A' + column)}{row}'><v>{Text(cell)}</v></c>",
            };

        Part(
            "xl/workbook.xml",
            [
                $"<workbook xmlns='{Schemas}/spreadsheetml/2006/main' "
                    + $"xmlns:r='{Schemas}/officeDocument/2006/relationships'>"
                    + "<sheets><sheet name='Data' sheetId='1' r:id='r1'/></sheets></workbook>",
            ]
        );
        Part(
            "xl/_rels/workbook.xml.rels",
            [
                $"<Relationships xmlns='{Schemas}/package/2006/relationships'><Relationship Id='r1' "
                    + $"Type='{Schemas}/officeDocument/2006/relationships/worksheet' "
                    + "Target='worksheets/sheet1.xml'/></Relationships>",
            ]
        );
        Part(
            "xl/worksheets/sheet1.xml",
            Rows(people)
                .Prepend(Header)
                .Select(
                    (cells, row) =>
                        $"<row r='{row + 1}'>{string.Concat(cells.Select((cell, column) => Cell(cell, column, row + 1)))}</row>"
                )
                .Prepend($"<worksheet xmlns='{Schemas}/spreadsheetml/2006/main'><sheetData>")
                .Append("</sheetData></worksheet>")
        );
    }

    private static void WriteParquet(string path, int people)
    {
        var fields = Array.ConvertAll(Header, name =>
            name is "arm" or "site" ? new DataField<string>(name) : (DataField)new DataField<double?>(name)
        );
        var rows = Rows(people).ToList();
        using var stream = File.Create(path);
        ParquetFile.Write(stream, fields, writer =>
        {
            using var group = writer.CreateRowGroup();
            foreach (var (c, field) in fields.Index())
            {
                (
                    field is DataField<string>
                        ? group.WriteAsync(field, rows.ConvertAll(row => (string?)row[c]))
                        : group.WriteAsync<double>(field, rows.Select(row => (double?)row[c]).ToArray().AsMemory())
                )
                    .GetAwaiter()
                    .GetResult();
            }
        });
    }

    private static bool WriteStata(string csv, string path)
    {
        try
        {
            return TimedProcess
                    .Run(
                        new ProcessStartInfo(
                            "Rscript",
                            ["-e", "f <- commandArgs(TRUE); haven::write_dta(read.csv(f[1]), f[2])", csv, path]
                        )
                    )
                    .ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
