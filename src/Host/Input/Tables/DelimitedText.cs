using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace GpuCea.Input.Tables;

/// <summary>Reads text whose cells are separated by commas, semicolons, tabs, bars or spaces.</summary>
internal static class DelimitedText
{
    private const int SampleLength = 1 << 20;
    private const int LongestCell = 1 << 20;

    public static Table Read(byte[] bytes, TableRequest request)
    {
        var file = EncodedText.Of(bytes, request.Encoding);
        var (delimiter, header) = Sniff(file.Open(), request);
        using var text = file.Open();
        for (var line = 0; line < header.Row; line++)
        {
            text.ReadLine();
        }

        var table = Rows(text, delimiter, header.Row, request);
        var example = file.Guessed ? table.Headers.Concat(table.Columns.SelectMany(column => column.Entries).Select(entry => entry.ToString())).FirstOrDefault(HasAccent) : null;
        return example is null ? table : table with
        {
            Warnings = [.. table.Warnings, $"{request.File} does not say how its text is encoded, and was read as {file.Encoding.WebName}. If \"{Spelling.Shorten(example)}\" looks wrong, set data.encoding."],
        };
    }

    private static bool HasAccent(string text) => text.Any(letter => letter > '~' && letter is not ('£' or '€'));

    // The delimiter is the one under which some line looks most like the header.
    private static (char Delimiter, Header Header) Sniff(StreamReader text, TableRequest request)
    {
        var sample = new char[Math.Min(SampleLength, text.BaseStream.Length)];
        var lines = new string(sample, 0, text.ReadBlock(sample)).Replace("\r\n", "\n").Split(['\n', '\r'], Header.RowsSearched + 1).Take(Header.RowsSearched).ToList();
        if (lines.Exists(line => line.Contains('\0')))
        {
            throw new InputException($"{request.File}: this is not text, an Excel workbook, Parquet or a Stata file. Save the data as one of those.");
        }

        var (delimiter, best) = (',', (Header?)null);
        foreach (var candidate in ",;\t| ")
        {
            var settled = best is not null && ((best.Named > 0 && best.Named == request.Columns.Count) || (candidate == ' ' && best.Words > 2));
            if (!settled && Header.Find(lines.ConvertAll(line => Array.ConvertAll(line.Split(candidate), cell => cell.Trim().Trim('"'))), request) is var header && header.Beats(best))
            {
                (delimiter, best) = (candidate, header);
            }
        }

        return (delimiter, best!);
    }

    private static Table Rows(TextReader text, char delimiter, int linesAbove, TableRequest request)
    {
        var (number, badQuote) = (linesAbove, false);
        using var parser = new CsvParser(text, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = delimiter == ' ' ? TrimOptions.None : TrimOptions.Trim,
            MaxFieldSize = LongestCell,
            BadDataFound = bad => badQuote |= bad.Field.TrimStart().StartsWith('"'),
        });

        InputException OpenQuote() => new($"{request.File}, row {number}: a cell opens with a quote (\") that does not close at its end. Close or remove the quote.");
        string[]? Next()
        {
            number++;
            try
            {
                var cells = parser.Read() ? parser.Record : null;
                return badQuote ? throw OpenQuote() : cells;
            }
            catch (MaxFieldSizeException)
            {
                throw OpenQuote();
            }
        }

        var header = Next() ?? [];
        var builder = new TableBuilder(request, header);
        var widths = new RowWidths(request.File, header, delimiter);
        while (Next() is { } cells)
        {
            if (builder.Add(number, cells))
            {
                widths.Check(number, cells);
            }
        }

        builder.Warnings.AddRange(widths.Warnings);
        return builder.Build() with { CommaSeparated = delimiter == ',' };
    }

    /// <summary>Watches for rows whose cells have slipped under the wrong headers.</summary>
    private sealed class RowWidths(string file, string[] header, char delimiter)
    {
        private readonly int named = Array.FindLastIndex(header, cell => !TableBuilder.IsBlank(cell)) + 1;
        private int narrowest = int.MaxValue, firstShort, shortRows;
        private (int Number, int Width) widest;

        public IEnumerable<string> Warnings => shortRows == 0 ? [] :
        [
            $"{file}, row {firstShort}: the row has fewer cells than the header ({Spelling.Count(shortRows, "row")} in all), and its last ones are taken as blank. Check that none was lost.",
        ];

        public void Check(int number, string[] cells)
        {
            if (cells.Length < named && shortRows++ == 0)
            {
                firstShort = number;
            }

            // Blank cells past the header are harmless only if every row has them.
            narrowest = Math.Min(narrowest, cells.Length);
            widest = cells.Length > widest.Width ? (number, cells.Length) : widest;
            if (widest.Width > header.Length && (narrowest < widest.Width || !cells.Skip(header.Length).All(TableBuilder.IsBlank)))
            {
                throw new InputException($"{file}, row {widest.Number}: the row has {widest.Width} cells and the header has {header.Length}. "
                    + $"Give every column a name, and put quotes around any value with {(delimiter == ',' ? "a comma" : "the separator")} in it.");
            }
        }
    }
}
