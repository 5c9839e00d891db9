namespace GpuCea.Input.Tables;

/// <summary>Finds the header among a file's first rows, below any title.</summary>
/// <param name="Row">Its index among those rows.</param>
/// <param name="Named">How many of its cells the analysis names.</param>
/// <param name="Words">How many different words it holds.</param>
internal sealed record Header(int Row, int Named, int Words)
{
    public const int RowsSearched = 100;

    /// <summary>
    /// The row with most of the analysis's columns; failing that, the first that is nearly as full as any and mostly
    /// words.
    /// </summary>
    public static Header Find(IReadOnlyList<string[]> rows, TableRequest request)
    {
        var best = new Header(0, 0, 0);
        for (var row = 0; row < rows.Count && best.Named < request.Columns.Count; row++)
        {
            var named = rows[row].Count(request.Names);
            if (named > best.Named)
            {
                best = new Header(row, named, CountWords(rows[row]));
            }
        }

        if (best.Named > 1 || rows.Count == 0)
        {
            return best;
        }

        var fullest = rows.Max(Filled);
        var first = Enumerable
            .Range(0, rows.Count)
            .FirstOrDefault(row => Filled(rows[row]) >= 0.8 * fullest && 2 * CountWords(rows[row]) > Filled(rows[row]));
        return new Header(first, 0, CountWords(rows[first]));
    }

    public bool Beats(Header? other) =>
        other is null || Named > other.Named || (Named == other.Named && Words > other.Words);

    private static int Filled(string[] row) => row.Count(cell => !string.IsNullOrWhiteSpace(cell));

    private static int CountWords(string[] row) => row.Where(cell => cell.Any(char.IsLetter)).Distinct().Count();
}
