namespace GpuCea.Input.Tables;

/// <summary>
/// Gathers the rows below a header into columns, leaving out empty rows, repeats of the header and closing notes.
/// </summary>
internal sealed class TableBuilder
{
    private readonly TableRequest request;
    private readonly string[] headers;
    private readonly Column?[] columns;
    private readonly int kept;
    private readonly List<int> rowNumbers = [];
    private readonly List<(int Number, object?[] Cells)> notes = [];

    public TableBuilder(TableRequest request, IEnumerable<string> header)
    {
        this.request = request;
        headers = [.. header.Select(Spelling.Tidy)];
        Limits.Require(request.File, headers.Length, Limits.Columns, "columns");
        columns = Array.ConvertAll(headers, name => request.Keeps(name) ? new Column(name) : null);
        kept = columns.Count(column => column is not null);
    }

    public List<Finding> Findings { get; } = [];

    /// <summary>Adds a row, and says whether it was plainly one of data.</summary>
    public bool Add(int number, object?[] cells)
    {
        var filled = 0;
        object? last = null;
        var repeatsHeader = true;
        for (var i = 0; i < cells.Length && (filled < 2 || repeatsHeader); i++)
        {
            if (!IsBlank(cells[i]))
            {
                filled++;
                last = cells[i];
                repeatsHeader =
                    repeatsHeader && i < headers.Length && cells[i] is string text && Spelling.Same(text, headers[i]);
            }
        }

        if (filled == 1 && last is string note && note.Trim().Contains(' '))
        {
            notes.Add((number, [.. cells]));
            Limits.Require(request.File, notes.Count, Limits.Rows, "rows");
            return false;
        }

        if (repeatsHeader)
        {
            return false;
        }

        // What looked like closing notes has data below it, so it is read as data too.
        notes.ForEach(row => Append(row.Number, row.Cells));
        notes.Clear();
        Append(number, cells);
        return true;
    }

    public Table Build()
    {
        if (notes.Count > 0)
        {
            Findings.Add(
                Codes.ClosingNotes.At(
                    new(request.File, Row: notes[0].Number),
                    "the text from here on is taken as a note below the data, and left out."
                )
            );
        }

        return new Table(request.File, headers, [.. columns.OfType<Column>()], rowNumbers) { Findings = Findings };
    }

    public static bool IsBlank(object? cell) =>
        cell is null
        || (cell is string text && (text.Length == 0 || (text[0] is <= ' ' or > '~' && Spelling.Tidy(text) == "")));

    private void Append(int number, object?[] cells)
    {
        rowNumbers.Add(number);
        Limits.Require(request.File, rowNumbers.Count, Limits.Rows, "rows");
        Limits.Require(request.File, (long)rowNumbers.Count * kept, Limits.Cells, "cells");
        for (var i = 0; i < columns.Length; i++)
        {
            var cell = i < cells.Length ? cells[i] : null;
            if (cell is string text)
            {
                columns[i]?.Add(text);
            }
            else
            {
                columns[i]?.AddValue(cell);
            }
        }
    }
}
