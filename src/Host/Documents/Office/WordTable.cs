using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Wordprocessing;
using W = DocumentFormat.OpenXml.Wordprocessing;

namespace GpuCea.Documents.Office;

/// <summary>A table of Word's own kind, whose headings repeat on each page.</summary>
internal sealed class WordTable
{
    // In letters.
    private const int Longest = 30;
    private const int Padding = 3;
    private const int LettersAcross = 100;

    private readonly Table table;
    private readonly double[] widths;

    private WordTable(Table table, int width)
    {
        this.table = table;
        var letters = Letters();
        widths = Array.ConvertAll(letters, own => width * own / letters.Sum());
    }

    /// <param name="table">The table.</param>
    /// <param name="width">The room for it, in twentieths of a point.</param>
    public static W.Table Of(Table table, int width) => new WordTable(table, width).Build();

    private static string Words(Entry entry) => (entry.IsFlagged ? "▲ " : "") + entry.Words;

    private W.Table Build()
    {
        var innerRule = new InsideHorizontalBorder
        {
            Val = BorderValues.Single,
            Size = 2,
            Color = "BBBBBB",
        };
        var properties = new TableProperties(
            new TableWidth { Width = "5000", Type = TableWidthUnitValues.Pct },
            new TableBorders(
                new TopBorder { Val = BorderValues.Single, Size = 8 },
                new BottomBorder { Val = BorderValues.Single, Size = 8 },
                innerRule
            ),
            new TableLayout { Type = TableLayoutValues.Fixed }
        );
        var grid = new TableGrid(widths.Select(width => new GridColumn { Width = $"{width:F0}" }));
        var headings = Build(new Row([.. table.Headings.Select(heading => heading.Strong())]));
        headings.TableRowProperties!.AppendChild(new TableHeader());
        var built = new W.Table(properties, grid, headings);
        foreach (var (index, row) in table.Rows.Index())
        {
            if (table.GroupStartingAt(index) is { } group)
            {
                built.AppendChild(Build(new Row(new Entry(group) { Span = widths.Length, IsStrong = true })));
            }

            built.AppendChild(Build(row));
        }

        return built;
    }

    private TableRow Build(Row row)
    {
        var cells = widths.Select((_, column) => row.StartingAt(column) is { } entry ? Cell(entry, column) : null);
        return new([new TableRowProperties(new CantSplit()), .. cells.OfType<OpenXmlElement>()]);
    }

    private TableCell Cell(Entry entry, int column)
    {
        var width = widths.Skip(column).Take(entry.Span).Sum();
        var properties = new TableCellProperties
        {
            TableCellWidth = new() { Width = $"{width:F0}", Type = TableWidthUnitValues.Dxa },
            GridSpan = entry.Span > 1 ? new() { Val = entry.Span } : null,
        };
        var isRight = column >= table.LabelColumns;
        return new(properties, WordStyles.Paragraph(Words(entry), WordStyles.InTable, entry.IsStrong, isRight));
    }

    // Each column has room for its longest word, and what is left of the page goes to those whose cells would wrap.
    private double[] Letters()
    {
        int Least(Entry heading, int column)
        {
            var words = table.Column(column).Append(heading).SelectMany(entry => Words(entry).Split(' '));
            return Padding + Math.Min(words.Max(word => word.Length), Longest);
        }

        int Wanted(int least, int column)
        {
            var longest = table.Column(column).Append(Entry.Blank).Max(entry => Words(entry).Length);
            return 1 + Math.Clamp(Padding + longest - least, 0, Longest);
        }

        int[] least = [.. table.Headings.Select(Least)];
        int[] wanted = [.. least.Select(Wanted)];
        var spare = Math.Max(LettersAcross - least.Sum(), 0.0);
        return [.. least.Zip(wanted, (room, more) => room + spare * more / wanted.Sum())];
    }
}
