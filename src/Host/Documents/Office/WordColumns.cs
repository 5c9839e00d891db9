using GpuCea.Documents.Office.Pictures;

namespace GpuCea.Documents.Office;

/// <summary>Shares a page's width among a table's columns, in twentieths of a point.</summary>
internal sealed class WordColumns
{
    private const double Em = 20 * WordStyles.TableSize;
    private const double Padding = 2 * WordStyles.CellPadding + 20;

    // Words longer than this are broken, and labels longer than this wrap.
    private const double LongestWord = 14 * Em,
        WidestLabel = 30 * Em,
        NarrowestLabel = 9 * Em;

    private readonly Table table;

    public WordColumns(Table table, int room)
    {
        this.table = table;
        var oneLine = ByColumn((entry, _) => Width(entry, entry.Words), WidestLabel);
        IsStacked = oneLine.Sum() > room;
        var least = ByColumn(Least, LongestWord);
        var wanted = IsStacked ? ByColumn(Stacked, WidestLabel) : oneLine;
        Fits = least.Sum() <= room;

        // Each has its least, then a share of what more it wants, and then an equal part of any rest.
        var more = wanted.Zip(least, (want, has) => Math.Max(want - has, 0)).ToArray();
        var share = Math.Clamp((room - least.Sum()) / Math.Max(more.Sum(), 1), 0, 1);
        var widths = least.Zip(more, (has, extra) => has + share * extra).ToArray();
        var spare = Math.Max(room - widths.Sum(), 0) / widths.Length;
        var squeeze = Math.Min(room / widths.Sum(), 1);
        Widths = Array.ConvertAll(widths, width => (int)(squeeze * width + spare));
    }

    public int[] Widths { get; }

    /// <summary>Whether each number's aside goes under it.</summary>
    public bool IsStacked { get; }

    /// <summary>Whether no word or interval need be broken.</summary>
    public bool Fits { get; }

    private static double Width(Entry entry, string? text) =>
        Em * ((entry.IsFlagged ? 1.3 : 0) + (text ?? "").Sum(letter => Arial.Width(letter, entry.IsStrong)));

    private static double OfWords(Entry entry) => entry.Words.Split(' ').Max(word => Width(entry, word));

    private static double Stacked(Entry entry, bool isLabel) =>
        isLabel ? Width(entry, entry.Words) : Math.Max(Width(entry, entry.Text), Width(entry, entry.Aside));

    private static double Least(Entry entry, bool isLabel) =>
        isLabel ? Math.Max(OfWords(entry), Math.Min(Width(entry, entry.Words), NarrowestLabel))
        : entry.Number is null ? OfWords(entry)
        : Math.Max(OfWords(entry), Width(entry, entry.Aside));

    // A heading may always wrap.
    private double[] ByColumn(Func<Entry, bool, double> width, double most)
    {
        double Of(Entry heading, int column)
        {
            var cells = table.Column(column).Select(entry => width(entry, column < table.LabelColumns));
            return Padding + Math.Min(cells.Append(OfWords(heading.Strong())).Max(), most);
        }

        return [.. table.Headings.Select(Of)];
    }
}
