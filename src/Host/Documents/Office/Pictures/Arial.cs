using System.Globalization;

namespace GpuCea.Documents.Office.Pictures;

/// <summary>The widths of Arial's letters, since a metafile must say where each one goes.</summary>
internal static class Arial
{
    // In thousandths of the font's size, from the space to the tilde.
    private static readonly int[] Regular = Widths(
        "278 278 355 556 556 889 667 191 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556 556 556 "
            + "278 278 584 584 584 556 1015 667 667 722 722 667 611 778 722 278 500 667 556 833 722 778 667 778 722 "
            + "667 611 722 667 944 667 667 611 278 278 278 469 556 333 556 556 500 556 556 278 556 556 222 222 500 "
            + "222 833 556 556 556 556 333 500 278 556 500 722 500 500 500 334 260 334 584"
    );

    private static readonly int[] Bold = Widths(
        "278 333 474 556 556 889 722 238 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556 556 556 "
            + "333 333 584 584 584 611 975 722 722 722 722 667 611 778 722 278 556 722 611 833 722 778 667 778 722 "
            + "667 611 722 667 944 667 667 611 333 278 333 584 556 333 556 611 556 611 556 333 611 611 278 278 556 "
            + "278 889 611 611 611 611 389 556 333 611 556 778 556 556 500 389 280 389 584"
    );

    /// <summary>In multiples of the font's size. Any other letter is as wide as a Latin one that is like it.</summary>
    public static double Width(char letter, bool isBold)
    {
        var like = letter switch
        {
            >= ' ' and <= '~' => letter,
            '\u00A0' or 'ì' or 'í' or 'î' or 'ï' => ' ',
            '−' or '×' or '≥' or '≤' => '+',
            '’' or '‘' => 'i',
            '…' or '—' or > '\u2E7F' => '@',
            _ => char.IsUpper(letter) ? 'H' : 'n',
        };
        return char.IsLowSurrogate(letter) ? 0 : (isBold ? Bold : Regular)[like - ' '] / 1000.0;
    }

    private static int[] Widths(string listed) =>
        Array.ConvertAll(listed.Split(' '), width => int.Parse(width, CultureInfo.InvariantCulture));
}
