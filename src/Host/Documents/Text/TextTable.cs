namespace GpuCea.Documents.Text;

/// <summary>
/// A table in lines of at most <paramref name="room"/> letters. To fit, it wraps its headings and then its labels.
/// Columns that still do not fit follow in another part, beside the labels again.
/// </summary>
internal sealed class TextTable(Table table, int room)
{
    private const int Gap = 2;

    public List<string> ToLines()
    {
        var lines = new List<string>();
        foreach (var columns in Parts())
        {
            if (lines.Count > 0)
            {
                lines.Add("");
            }

            Narrow(columns);
            lines.AddRange(HeadingLines(columns));
            for (var row = 0; row < table.Rows.Count; row++)
            {
                if (table.GroupStartingAt(row) is { } group)
                {
                    lines.AddRange(row > 0 ? [""] : []);
                    lines.AddRange(Lines.Hanging(group, room));
                }

                lines.AddRange(RowLines(table.Rows[row], columns));
            }
        }

        return lines;
    }

    private List<List<Column>> Parts()
    {
        List<Column> Labels() => [.. Enumerable.Range(0, table.LabelColumns).Select(Measure)];

        List<List<Column>> parts = [Labels()];
        for (var index = table.LabelColumns; index < table.Headings.Count; index++)
        {
            var next = Measure(index);
            if (parts[^1].Sum(column => Gap + column.Least) + Gap + next.Least > room)
            {
                parts.Add(Labels());
            }

            parts[^1].Add(next);
        }

        return parts;
    }

    // The labels can be squeezed into a third of the room, and any other column into a half.
    private Column Measure(int index)
    {
        var heading = table.Headings[index].Words;
        var entries = table.Column(index).Select(entry => entry.Words).Append("").Max(words => words.Length);
        var unbroken = Math.Max(entries, heading.Split(' ').Max(word => word.Length));
        var isLabel = index < table.LabelColumns;
        var squeezed = Math.Min(unbroken, isLabel ? room / 3 / table.LabelColumns : room / 2);
        return new Column(index, isLabel, unbroken, squeezed) { Width = Math.Max(entries, heading.Length) };
    }

    private void Narrow(List<Column> columns)
    {
        while (columns.Sum(column => Gap + column.Width) > room)
        {
            var loosest = Loosest(columns, column => column.Unbroken) ?? Loosest(columns, column => column.Least);
            if (loosest is null)
            {
                return;
            }

            loosest.Width--;
        }
    }

    private static Column? Loosest(List<Column> columns, Func<Column, int> floor) =>
        columns.Where(column => column.Width > floor(column)).MaxBy(column => column.Width - floor(column));

    // Headings of several lines end together.
    private List<string> HeadingLines(List<Column> columns)
    {
        var cells = columns.ConvertAll(column => Cell(table.Headings[column.Index], column, column.Width));
        var height = cells.Max(cell => cell.Lines.Count);
        cells.ForEach(cell => cell.Lines.InsertRange(0, Enumerable.Repeat("", height - cell.Lines.Count)));
        return Joined(cells);
    }

    private List<string> RowLines(Row row, List<Column> columns)
    {
        var cells = new List<Laid>();
        var used = 0;
        for (var place = 0; place < columns.Count; place++)
        {
            var column = columns[place];
            var entry = row.StartingAt(column.Index) ?? Entry.Blank;
            var covered = columns.Skip(place).TakeWhile(next => next.Index < column.Index + entry.Span).ToList();
            var width = covered.Sum(each => Gap + each.Width) - Gap;
            place += covered.Count - 1;

            // An entry that spans to the table's edge has not been measured, and may run on to the margin.
            var runsOn = entry.Span > 1 && place == columns.Count - 1;
            width = runsOn ? Math.Max(width, Math.Min(entry.Words.Length, room - used - Gap)) : width;
            cells.Add(Cell(entry, column, width));
            used += Gap + width;
        }

        return Joined(cells);
    }

    private static Laid Cell(Entry entry, Column column, int width) =>
        new(
            column.IsLabel ? Lines.Hanging(entry.Words, width) : Lines.Flush(entry.Words, width),
            width,
            column.IsLabel
        );

    private static List<string> Joined(List<Laid> cells)
    {
        var lines = new List<string>();
        for (var line = 0; line < cells.Max(cell => cell.Lines.Count); line++)
        {
            lines.Add(string.Concat(cells.Select(cell => new string(' ', Gap) + cell.Padded(line))));
        }

        return lines;
    }

    /// <param name="Index">Its place in the table.</param>
    /// <param name="IsLabel">Whether it is aligned left.</param>
    /// <param name="Unbroken">The width at which only its heading wraps.</param>
    /// <param name="Least">The narrowest that it may be.</param>
    private sealed record Column(int Index, bool IsLabel, int Unbroken, int Least)
    {
        public int Width { get; set; }
    }

    private sealed record Laid(List<string> Lines, int Width, bool IsLeft)
    {
        public string Padded(int line)
        {
            var words = line < Lines.Count ? Lines[line] : "";
            return IsLeft ? words.PadRight(Width) : words.PadLeft(Width);
        }
    }
}
