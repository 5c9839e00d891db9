using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace GpuCea.Storage;

/// <summary>
/// Writes a table as UTF-8 CSV that reads the same in every locale, and whose text no spreadsheet runs as a formula.
/// </summary>
internal sealed class CsvTable : IDisposable
{
    // Semicolons and tabs too, since some spreadsheets split on them.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    private readonly CsvWriter writer;

    public CsvTable(string path, params IEnumerable<string> header)
        : this(new StreamWriter(path, append: false, new UTF8Encoding(false), 1 << 16), header) { }

    public CsvTable(TextWriter text, IEnumerable<string> header)
    {
        writer = new CsvWriter(text, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" });
        foreach (var name in header)
        {
            Add(name);
        }

        EndRow();
    }

    /// <summary>An empty cell where <paramref name="text"/> is null.</summary>
    public CsvTable Add(string? text)
    {
        text ??= "";
        if (
            text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
            && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
        )
        {
            text = "'" + text;
        }

        return Cell(text, text.AsSpan().ContainsAny(NeedQuotes));
    }

    /// <summary>With every digit needed to read it back. NaN is written NA, and null as an empty cell.</summary>
    public CsvTable Add(double? number) =>
        number is not { } value ? Cell("")
        : double.IsNaN(value) ? Cell("NA")
        : Formatted(value);

    public CsvTable Add(float number) => float.IsNaN(number) ? Cell("NA") : Formatted(number);

    public CsvTable Add(int number) => Formatted(number);

    public CsvTable Add(bool value) => Cell(value ? "true" : "false");

    /// <summary>A number computed from draws, to their single precision.</summary>
    public CsvTable AddEstimate(double? number) =>
        number is > float.MinValue and < float.MaxValue ? Add((float)number.Value) : Add(number);

    public void EndRow() => writer.NextRecord();

    public void Dispose() => writer.Dispose();

    private CsvTable Formatted(IFormattable number) => Cell(number.ToString(null, CultureInfo.InvariantCulture));

    private CsvTable Cell(string text, bool quoted = false)
    {
        writer.WriteField(text, quoted);
        return this;
    }
}
