using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace GpuCea.Input.Tables.Formats;

/// <summary>Reads text whose cells are separated by commas, semicolons, tabs, bars or spaces.</summary>
internal static class DelimitedText
{
    private const int SampleLength = 1 << 20;
    private const int LongestCell = 1 << 20;

    public static Table Read(byte[] bytes, TableRequest request)
    {
        var file = EncodedText.Of(bytes, request.Encoding);
        var (delimiter, header, hasRowNames) = Sniff(file.Open(), request);
        using var text = file.Open();
        for (var line = 0; line < header.Row; line++)
        {
            text.ReadLine();
        }

        var table = Rows(
            delimiter == ' ' ? Spaced(text) : Separated(text, delimiter),
            new(delimiter, header.Row, hasRowNames),
            request
        );
        var texts = table.Columns.SelectMany(column => column.Entries).Select(entry => entry.ToString());
        if (!file.Guessed || table.Headers.Concat(texts).FirstOrDefault(HasAccent) is not { } example)
        {
            return table;
        }

        return table with
        {
            Findings = [.. table.Findings, GuessedEncoding(request, file.Encoding.WebName, example)],
        };
    }

    private static Finding GuessedEncoding(TableRequest request, string encoding, string example)
    {
        var doubt =
            $"{request.File} does not say how its text is encoded, and was read as {encoding}. "
            + $"If \"{Spelling.Shorten(example)}\" looks wrong, set data.encoding.";
        return Codes
            .GuessedEncoding.Says(doubt)
            .About("data.encoding")
            .At(new(request.File))
            .SettledBy($"data.encoding={encoding}");
    }

    private static bool HasAccent(string text) => text.Any(letter => letter > '~' && letter is not ('£' or '€'));

    // The delimiter is the one under which some line looks most like the header.
    private static (char Delimiter, Header Header, bool HasRowNames) Sniff(StreamReader text, TableRequest request)
    {
        var sample = new char[Math.Min(SampleLength, text.BaseStream.Length)];
        var lines = new string(sample, 0, text.ReadBlock(sample))
            .Replace("\r\n", "\n")
            .Split(['\n', '\r'], Header.RowsSearched + 1)
            .Take(Header.RowsSearched)
            .ToList();
        if (lines.Exists(line => line.Contains('\0')))
        {
            throw Codes.BadFile.Error(
                request.File,
                "this is not text, nor any other kind of file that can be read. "
                    + $"Save the data as {DataFile.Extensions}."
            );
        }

        var (delimiter, best) = (',', (Header?)null);
        foreach (var candidate in ",;\t| ")
        {
            var settled =
                best is not null
                && ((best.Named > 0 && best.Named == request.Columns.Count) || (candidate == ' ' && best.Words > 2));
            if (settled)
            {
                continue;
            }

            var header = Header.Find(lines.ConvertAll(line => Roughly(line, candidate)), request);
            if (header.Beats(best))
            {
                (delimiter, best) = (candidate, header);
            }
        }

        // R's write.table quotes every name, and gives the column of row names none.
        var hasRowNames =
            delimiter is ' ' or '\t'
            && lines.Skip(best!.Row).Take(2).ToList() is [['"', ..] names, ['"', .., not ('\t' or ' ')] first]
            && Roughly(first, delimiter).Length == Roughly(names, delimiter).Length + 1;
        return (delimiter, best!, hasRowNames);
    }

    private static string[] Roughly(string line, char delimiter) =>
        delimiter == ' '
            ? SpacedText.Split(line, single: false) ?? []
            : Array.ConvertAll(line.Split(delimiter), cell => cell.Trim().Trim('"'));

    // Each row's cells, or null for one whose quote does not close.
    private static IEnumerable<string[]?> Separated(TextReader text, char delimiter)
    {
        var badQuote = false;
        using var parser = new CsvParser(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter.ToString(),
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                MaxFieldSize = LongestCell,
                BadDataFound = bad => badQuote |= bad.Field.TrimStart().StartsWith('"'),
            }
        );

        string[]? Next()
        {
            try
            {
                return parser.Read() ? parser.Record : null;
            }
            catch (MaxFieldSizeException)
            {
                badQuote = true;
                return [];
            }
        }

        while (Next() is { } cells)
        {
            yield return badQuote ? null : cells;
        }
    }

    // Two spaces enclose a blank cell only where the header has single ones, and the row is otherwise short.
    private static IEnumerable<string[]?> Spaced(TextReader text)
    {
        var (width, single) = (0, false);
        while (text.ReadLine() is { } line)
        {
            var cells = SpacedText.Split(line, single: false);
            if (width == 0)
            {
                (width, single) = (cells?.Length ?? 0, cells?.Length == SpacedText.Split(line, single: true)?.Length);
            }

            var withBlanks = single && cells?.Length < width ? SpacedText.Split(line, single: true) : null;
            yield return withBlanks?.Length == width ? withBlanks : cells;
        }
    }

    private static Table Rows(IEnumerable<string[]?> rows, Shape shape, TableRequest request)
    {
        var number = shape.LinesAbove;
        TableBuilder? builder = null;
        RowWidths? widths = null;
        foreach (var row in rows)
        {
            number++;
            var cells = row
                ?? throw Codes.BadFile.Error(
                    $"{request.File}, row {number}: "
                        + "a cell opens with a quote (\") that does not close at its end. Close or remove the quote."
                );
            if (builder is null)
            {
                string[] header = shape.HasRowNames ? ["", .. cells] : cells;
                builder = new TableBuilder(request, header);
                widths = new RowWidths(request.File, header, shape.Delimiter);
            }
            else if (builder.Add(number, cells))
            {
                widths!.Check(number, cells);
            }
        }

        builder ??= new TableBuilder(request, []);
        builder.Findings.AddRange(widths?.Findings ?? []);
        return builder.Build() with { CommaSeparated = shape.Delimiter == ',' };
    }

    private sealed record Shape(char Delimiter, int LinesAbove, bool HasRowNames);
}
