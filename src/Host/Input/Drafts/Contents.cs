using GpuCea.Input.Tables;

namespace GpuCea.Input.Drafts;

/// <summary>What columns seem to hold, by their values.</summary>
internal sealed class Contents(Values values)
{
    // No utility instrument goes lower.
    public const double LowestUtility = -2;

    private readonly Dictionary<Column, (double[]? Numbers, string? Problem)> read = [];

    public Values Values => values;

    public Table Table => values.Table;

    /// <summary>Each entry's number; null unless the column holds only numbers.</summary>
    public double[]? OfEntry(Column column) => Read(column).Numbers;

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
            .Select(column => Read(column).Problem)
            .FirstOrDefault(problem => problem is not null)
        ?? "it holds text.";

    /// <summary>The entries that are not missing.</summary>
    public IEnumerable<Entry> Present(Column column) =>
        column.Entries.Where((_, entry) => !values.IsMissing(column, entry, coded: true));

    private (double[]? Numbers, string? Problem) Read(Column column)
    {
        if (!read.TryGetValue(column, out var known))
        {
            try
            {
                known = (values.Amounts(column), null);
            }
            catch (InputException refusal)
            {
                // A draft has room for one reason, beside the column's name.
                known = (null, refusal.Findings[0].Message);
            }

            read[column] = known;
        }

        return known;
    }
}
