using GpuCea.Input.Records;
using GpuCea.Input.Tables;

namespace GpuCea.Input.Drafts;

/// <summary>What columns seem to hold, by their values.</summary>
internal sealed class Contents(Values values)
{
    // No utility instrument goes lower.
    public const double LowestUtility = -2;

    private const int FewSlips = 3;
    private const double ShareOfSlips = 0.1;

    private readonly Dictionary<Column, double[]?> read = [];

    public Values Values => values;

    public Table Table => values.Table;

    /// <summary>Each entry's number; null unless the column holds numbers, but for a few slips.</summary>
    public double[]? OfEntry(Column column) =>
        read.TryGetValue(column, out var known) ? known : read[column] = Read(column);

    public bool HasRanges(IEnumerable<Column> columns) =>
        columns.SelectMany(Present).Any(entry => Ranges.Of(entry) is not null);

    /// <summary>Each column's distinct numbers; null unless there are some, and nothing else.</summary>
    public List<double>? Numbers(params IReadOnlyList<Column> columns)
    {
        if (columns.Any(column => OfEntry(column) is null))
        {
            return null;
        }

        var all = columns.SelectMany(column => OfEntry(column)!).Where(number => !double.IsNaN(number)).ToList();
        return all.Count > 0 ? all : null;
    }

    /// <summary>A column of numbers, by row.</summary>
    public double[] ByRow(Column column)
    {
        var numbers = OfEntry(column);
        return [.. Enumerable.Range(0, Table.RowCount).Select(row => numbers![column[row]])];
    }

    // A few values out of range are slips, which reading will name.
    public bool AreUtilities(params IReadOnlyList<Column> columns) =>
        Numbers(columns) is { } numbers
        && numbers.Count(number => number is >= LowestUtility and <= 1) > 0.9 * numbers.Count
        && !numbers.TrueForAll(double.IsInteger);

    public bool AreAmounts(params IReadOnlyList<Column> columns) =>
        Numbers(columns)?.TrueForAll(number => number >= 0) == true;

    /// <summary>A few that are not are slips, which reading will name. In a table with no rows, the name decides.</summary>
    public bool AreDates(Column column)
    {
        var (present, isNamed) = (Present(column).ToList(), Vocabulary.Date.IsMatch(column.Name));
        return present.Count == 0
            ? isNamed && Table.RowCount == 0
            : present.Count(entry => Dates.IsDate(entry.ToString())) >= 0.9 * present.Count
                || (isNamed && DateColumns.HoldsDateNumbers(values, column));
    }

    public string WhyNotNumbers(IReadOnlyList<Column> columns) =>
        columns
            .Where(column => values.Kinds(column) is var (numbers, words) && numbers >= words)
            .Select(Refusal)
            .FirstOrDefault(problem => problem is not null)
        ?? "it holds text.";

    /// <summary>The entries that are not missing.</summary>
    public IEnumerable<Entry> Present(Column column) =>
        column.Entries.Where((_, entry) => !values.IsMissing(column, entry, coded: true));

    // A few cells that are no numbers are slips, which reading will name, and are blank here.
    private double[]? Read(Column column)
    {
        List<int> unreadable = [.. values.Present(column).Where(entry => double.IsNaN(values.Stated(column, entry)))];
        if (unreadable.Count == 0)
        {
            return new Errors().Try(() => values.Amounts(column));
        }

        var counts = column.Counts();
        var cells = values.Present(column).Sum(entry => counts[entry]);
        var bad = unreadable.Sum(entry => counts[entry]);
        var unexplained = unreadable.Where(entry => !IsExplained(column.Entries[entry])).Sum(entry => counts[entry]);
        double NumberOf(int entry) =>
            values.IsMissing(column, entry, coded: true) ? double.NaN : values.Stated(column, entry);
        return 2 * bad < cells && unexplained <= Math.Max(FewSlips, ShareOfSlips * cells)
            ? [.. column.Entries.Select((_, entry) => NumberOf(entry))]
            : null;
    }

    private static bool IsExplained(Entry entry) =>
        Ranges.Of(entry) is not null || Labels.MeanMissing(entry.ToString()) || Vocabulary.SaysDead(entry.ToString());

    // A draft has room for one reason, beside the column's name.
    private string? Refusal(Column column)
    {
        try
        {
            values.Amounts(column);
            return null;
        }
        catch (InputException refusal)
        {
            return refusal.Findings[0].Message;
        }
    }
}
