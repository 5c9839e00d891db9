namespace GpuCea.Documents;

/// <summary>A table. Its first <paramref name="LabelColumns"/> columns are aligned left, and the rest right.</summary>
internal sealed record Table(string Caption, int LabelColumns, IReadOnlyList<Entry> Headings, IReadOnlyList<Row> Rows)
    : Block
{
    /// <summary>For a spreadsheet's tab and a cross-reference: at most 31 letters, and not from a user.</summary>
    public string? Name { get; init; }

    /// <summary>Whether it gives part of one from further on, and so has no number.</summary>
    public bool IsPreview { get; init; }

    /// <summary>Small print under the table.</summary>
    public string Note { get; init; } = "";

    /// <summary>Headings over several of the headings, from the left; empty where there are none.</summary>
    public IReadOnlyList<Entry> Spanners { get; init; } = [];

    /// <summary>Whether a spreadsheet leaves out the groups' headings, so that every row is data.</summary>
    public bool IsFlatInSheet { get; init; }

    public IEnumerable<Row> HeadingRows => Spanners.Count == 0 ? [new(Headings)] : [new(Spanners), new(Headings)];

    public Entry? SpannerOver(int column) =>
        Spanners.SelectMany(spanner => Enumerable.Repeat(spanner, spanner.Span)).ElementAtOrDefault(column);

    /// <summary>Without the rows and columns that only a spreadsheet has. Those columns come before any spanning entry.</summary>
    public Table ForReading()
    {
        bool IsRead(Entry _, int column) => !Headings[column].IsSheetOnly;

        return this with
        {
            LabelColumns = Headings.Take(LabelColumns).Where(IsRead).Count(),
            Headings = [.. Headings.Where(IsRead)],
            Spanners = [.. Spanners.Where(IsRead)],
            Rows =
            [
                .. Rows.Where(row => !row.IsSheetOnly)
                    .Select(row => row with { Entries = [.. row.Entries.Where(IsRead)] }),
            ],
        };
    }

    /// <summary>The heading that stands over a row, if it is the first of its group.</summary>
    public string? GroupStartingAt(int row) =>
        row > 0 && Rows[row - 1].Group == Rows[row].Group ? null : Rows[row].Group;

    /// <summary>The entries that lie in this column and no other.</summary>
    public IEnumerable<Entry> Column(int column) =>
        Rows.Select(row => row.StartingAt(column)).OfType<Entry>().Where(entry => entry.Span == 1);

    /// <summary>The same table for where there is little room: past its labels, short words and no asides.</summary>
    public Table Brief()
    {
        Entry Shortened(Entry entry, int place) =>
            place < LabelColumns ? entry : entry.Alone() with { Text = entry.ShortText ?? entry.Text };

        return this with
        {
            Rows = [.. Rows.Select(row => row with { Entries = [.. row.Entries.Select(Shortened)] })],
        };
    }
}

/// <summary>A table's entries from the left. Any columns past them are blank.</summary>
internal sealed record Row(params IReadOnlyList<Entry> Entries)
{
    /// <summary>A heading across the table, which it shares with its neighbours.</summary>
    public string? Group { get; init; }

    /// <summary>Whether it is one of more than a page has room for.</summary>
    public bool IsSheetOnly { get; init; }

    /// <summary>Null where an earlier entry covers the column.</summary>
    public Entry? StartingAt(int column)
    {
        var start = 0;
        for (var place = 0; place < Entries.Count && start <= column; place++)
        {
            if (start == column)
            {
                return Entries[place];
            }

            start += Entries[place].Span;
        }

        return start > column ? null : Entry.Blank;
    }
}
