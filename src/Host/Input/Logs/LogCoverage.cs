using System.Globalization;
using GpuCea.Input.Tables;
using static System.FormattableString;

namespace GpuCea.Input.Logs;

/// <summary>Doubts whether a log covers the time that it is taken to, since where it has no rows it counts as no use.</summary>
/// <param name="log">The rows.</param>
/// <param name="began">Each person's day 0.</param>
/// <param name="findings">Takes the doubts.</param>
internal sealed class LogCoverage(EventLog log, double[] began, List<Finding> findings)
{
    // So many rows are as good as never all absent by chance, even though they come in clusters.
    private const double SurelyDue = 15;

    // A last visit is often a little early.
    private const int NearlyWhole = 14;
    private const int Several = 10;

    private string UntilKey => $"{log.Table.Section}.until";

    /// <summary>
    /// Finds an extract that ends before the trial does. Each row is so many of those expected on its day of the trial,
    /// among the people for whom that day came after the log's last date.
    /// </summary>
    /// <param name="length">The days of follow-up.</param>
    /// <param name="lastDay">A person's last day that the log is taken to cover.</param>
    public void TellIfItEndsEarly(int length, Func<int, double> lastDay)
    {
        var (rows, latest) = (new int[length], double.NegativeInfinity);
        for (var row = 0; row < log.Table.RowCount; row++)
        {
            latest = Math.Max(latest, log.FirstDay(row));
            if (log.FirstDay(row) - began[log.PersonOf(row)] is >= 0 and var day && day < length)
            {
                rows[(int)day]++;
            }
        }

        // By day of the trial, how many people are last followed on it, and how many of them last by that date.
        var (followed, covered) = (new int[length], new int[length]);
        foreach (var person in Enumerable.Range(0, began.Length).Where(person => !double.IsNaN(began[person])))
        {
            var last = double.MinNumber(lastDay(person), length - 1);
            Count(followed, last);
            Count(covered, Math.Min(last, latest - began[person]));
        }

        var (due, all, seen) = (0.0, 0, 0);
        for (var day = length - 1; day >= 0; day--)
        {
            (all, seen) = (all + followed[day], seen + covered[day]);
            due += seen == 0 ? 0 : rows[day] * (all - seen) / (double)seen;
        }

        if (due >= SurelyDue)
        {
            var date = DateOnly.FromDayNumber((int)latest).ToString(Dates.Format, CultureInfo.InvariantCulture);
            var doubt =
                Invariant(
                    $"its last row is of {date}, and about {due:N0} more would be expected of those followed after that. "
                )
                + $"They are counted as using nothing. If the log ends there, add until = \"{date}\" {log.Table.Beside}.";
            findings.Add(Codes.LogEnds.At(log.Table.Place(log.First), doubt).SettledAt(UntilKey, $"+=\"{date}\""));
        }
    }

    /// <param name="shortfalls">For each period that <c>until</c> made missing, the days from it to the period's end.</param>
    public void TellIfUntilFallsJustShort(List<double> shortfalls)
    {
        var near = shortfalls.Count(days => days <= NearlyWhole);
        if (near >= Several && 2 * near > shortfalls.Count)
        {
            var doubt =
                Invariant(
                    $"until falls in the last {NearlyWhole} days of {near:N0} periods, which makes the whole of each missing. "
                )
                + "If it is the day on which people completed the trial, name a column that only those who left early have.";
            findings.Add(Codes.JustShort.At(new(log.Table.File), doubt).About(UntilKey).Of(log.Item.Name));
        }
    }

    private static void Count(int[] people, double day)
    {
        if (day >= 0)
        {
            people[(int)day]++;
        }
    }
}
