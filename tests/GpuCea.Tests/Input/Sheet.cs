using System.Globalization;
using ClosedXML.Excel;
using GpuCea.Storage;
using GpuCea.Tests.Harness;
using Parquet.Schema;

namespace GpuCea.Tests.Input;

/// <summary>Rows of text, the header first, that can be saved in each format.</summary>
internal sealed record Sheet(List<string[]> Rows)
{
    public static readonly string[] Repeated = ["utility", "senco", "gp", "camhs", "remaining", "medication"];

    public static Sheet Example => Of(File.ReadAllText(Checkout.Path("examples", "trial.csv")));

    public static string ExampleAnalysis => File.ReadAllText(Checkout.Path("examples", "analysis.toml"));

    public static string WideAnalysis =>
        Repeated.Aggregate(ExampleAnalysis.Replace("time = \"month\"", "months = [0, 3, 6]"), (text, name) =>
            text.Replace(
                $"column = \"{name}\"",
                $"name = \"{name}\"\ncolumns = [\"{name}_0\", \"{name}_3\", \"{name}_6\"]"
            )
        );

    public string[] Header => Rows[0];

    /// <summary>From CSV that has no quotes.</summary>
    public static Sheet Of(string text) => new([.. text.TrimEnd('\n').Split('\n').Select(line => line.Split(','))]);

    public static double? Number(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>The example with one row per person.</summary>
    public Sheet Wide()
    {
        int[] fixedColumns =
        [
            .. Enumerable.Range(0, Header.Length).Where(c => Header[c] != "month" && !Repeated.Contains(Header[c])),
        ];
        return new([
            [
                .. fixedColumns.Select(c => Header[c]),
                .. Repeated.SelectMany(name => new[] { $"{name}_0", $"{name}_3", $"{name}_6" }),
            ],
            .. Rows.Skip(1)
                .GroupBy(row => row[0])
                .Select(person =>
                    (string[])
                        [
                            .. fixedColumns.Select(c => person.First()[c]),
                            .. Repeated.SelectMany(name => person.Select(row => row[Array.IndexOf(Header, name)])),
                        ]
                ),
        ]);
    }

    /// <summary>Changes each cell below the header, given its column's name and its row.</summary>
    public Sheet Map(Func<string, string, string[], string> change) =>
        new([Header, .. Rows.Skip(1).Select(row => row.Select((cell, c) => change(Header[c], cell, row)).ToArray())]);

    public string Text(char delimiter = ',', string newline = "\n") =>
        string.Concat(
            Rows.Select(row =>
                string.Join(delimiter, row.Select(cell => cell.Contains(delimiter) ? $"\"{cell}\"" : cell)) + newline
            )
        );

    public string Save(Scratch folder, string name)
    {
        var path = folder.Path(name);
        switch (Path.GetExtension(name))
        {
            case ".xlsx":
                using (var workbook = new XLWorkbook())
                {
                    AddTo(workbook, "Data");
                    workbook.SaveAs(path);
                }

                break;
            case ".parquet":
                SaveParquet(path);
                break;
            case ".dta":
                folder.Write("for-stata.csv", Text());
                Programs.R(folder, $"haven::write_dta(read.csv('for-stata.csv'), '{name}')", "haven");
                break;
            default:
                folder.Write(
                    name,
                    Text(
                        name.EndsWith(".csv", StringComparison.Ordinal) ? ','
                        : name.EndsWith(".tsv", StringComparison.Ordinal) ? '\t'
                        : ';'
                    )
                );
                break;
        }

        return path;
    }

    public IXLWorksheet AddTo(XLWorkbook workbook, string name, int top = 1, int left = 1)
    {
        var sheet = workbook.AddWorksheet(name);
        foreach (var (r, row) in Rows.Index())
        {
            foreach (var (c, cell) in row.Index().Where(cell => cell.Item != ""))
            {
                sheet.Cell(top + r, left + c).Value = Number(cell) is { } number ? number : cell;
            }
        }

        return sheet;
    }

    // Numbers in single precision, and several row groups.
    private void SaveParquet(string path)
    {
        DataField[] fields =
        [
            .. Header.Select(
                (name, c) =>
                    Rows.Skip(1).All(row => row[c] == "" || Number(row[c]) is not null)
                        ? new DataField<float?>(name)
                        : (DataField)new DataField<string>(name)
            ),
        ];
        using var stream = File.Create(path);
        ParquetFile.Write(stream, fields, writer =>
        {
            foreach (var rows in Rows.Skip(1).Chunk(100))
            {
                using var group = writer.CreateRowGroup();
                foreach (var (c, field) in fields.Index())
                {
                    (
                        field is DataField<string>
                            ? group.WriteAsync(field, Array.ConvertAll(rows, row => row[c] == "" ? null : row[c]))
                            : group.WriteAsync<float>(
                                field,
                                Array.ConvertAll(rows, row => (float?)Number(row[c])).AsMemory()
                            )
                    )
                        .GetAwaiter()
                        .GetResult();
                }
            }
        });
    }
}
