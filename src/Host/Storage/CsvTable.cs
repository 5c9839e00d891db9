using System.Buffers;
using System.Globalization;
using System.Text;

namespace GpuCea.Storage;

/// <summary>Writes a table as UTF-8 CSV that reads the same in every locale, and whose text no spreadsheet runs as a formula.</summary>
internal sealed class CsvTable : IDisposable
{
    // Semicolons and tabs too, since some spreadsheets split on them.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    private readonly StreamWriter writer;
    private bool inRow;

    public CsvTable(string path, params IEnumerable<string> header)
    {
        writer = new StreamWriter(path, append: false, new UTF8Encoding(false), 1 << 16);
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
        if (text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
        {
            text = "'" + text;
        }

        return Cell(text.AsSpan().IndexOfAny(NeedQuotes) < 0 ? text : $"\"{text.Replace("\"", "\"\"")}\"");
    }

    /// <summary>With every digit needed to read it back. NaN is written NA, and null as an empty cell.</summary>
    public CsvTable Add(double? number) => number is not { } value ? Cell("") : double.IsNaN(value) ? Cell("NA") : Formatted(value);

    public CsvTable Add(float number) => float.IsNaN(number) ? Cell("NA") : Formatted(number);

    public CsvTable Add(int number) => Formatted(number);

    public CsvTable Add(bool value) => Cell(value ? "true" : "false");

    /// <summary>A number computed from draws, to their single precision.</summary>
    public CsvTable AddEstimate(double? number) => number is > float.MinValue and < float.MaxValue ? Add((float)number.Value) : Add(number);

    public void EndRow()
    {
        writer.Write('\n');
        inRow = false;
    }

    public void Dispose() => writer.Dispose();

    private CsvTable Formatted<T>(T number)
        where T : ISpanFormattable
    {
        Span<char> digits = stackalloc char[32];
        number.TryFormat(digits, out var length, default, CultureInfo.InvariantCulture);
        return Cell(digits[..length]);
    }

    private CsvTable Cell(ReadOnlySpan<char> text)
    {
        if (inRow)
        {
            writer.Write(',');
        }

        writer.Write(text);
        inRow = true;
        return this;
    }
}
