using GpuCea.Input.Files;
using GpuCea.Input.Records;
using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Input.Logs;

/// <summary>
/// Adds a log's rows up by person and period. Days count from the person's start, which is day 0, and day d is in the
/// period from month a to month b if a ≤ d / 30.4375 &lt; b.
/// </summary>
internal sealed class LogPeriods
{
    // Of a century.
    private const int MostDays = 36_525;

    private readonly EventLog log;
    private readonly Trial trial;
    private readonly Calendar calendar;
    private readonly List<int> visits;

    // Each period's first day, and then the day after the last period.
    private readonly double[] edges;

    /// <param name="log">The rows.</param>
    /// <param name="trial">The trial, for its months and people.</param>
    /// <param name="calendar">Their starts.</param>
    /// <param name="visits">The item's visits among the trial's.</param>
    public LogPeriods(EventLog log, Trial trial, Calendar calendar, List<int> visits)
    {
        this.log = log;
        this.trial = trial;
        this.calendar = calendar;
        this.visits = visits;
        if (visits[0] == 0 != log.Spec.Lookback is not null)
        {
            throw Codes.BadKey.Error(
                log.Table.File,
                $"{log.Item.Section}.months must start at baseline if the log has a lookback, and only then. Correct one of the two."
            );
        }

        var months = visits.Select(visit => trial.Months[visit] - trial.Months[0]).Prepend(-log.Spec.Lookback ?? 0);
        edges = [.. months.Select(month => Math.Ceiling(month * TimeUnits.DaysInAMonth))];
        log.Refuse(log.First, log.Table.RowsWhere(row => double.IsNaN(Began(row))), row =>
            $"person {log.Id.At(row)} has a date here and no {calendar.Start.Name}. Fill that in."
        );
    }

    /// <summary>A 1 wherever something began in a period, which shows that the person was alive in it.</summary>
    public Replies SignsOfLife()
    {
        var signs = Zeros();
        for (var row = 0; row < log.Table.RowCount; row++)
        {
            if (PeriodOf(FirstDay(row)) is >= 0 and var period && period < signs.Length)
            {
                signs[period][log.PersonOf(row)] = 1;
            }
        }

        return new Replies([log.First], visits, signs);
    }

    /// <summary>Money, or for an item with its own price units, by the item's visit and person.</summary>
    /// <param name="designed">The trial with its deaths.</param>
    /// <param name="deaths">Their days.</param>
    /// <param name="until">The day on which the log stops for each person; NaN where it does not.</param>
    /// <param name="account">Takes the rows that do not count.</param>
    public double[][] Sums(Trial designed, DaysOfDeath deaths, double[] until, RowAccount account)
    {
        double DeathOf(int row) => deaths.Days[log.PersonOf(row)];

        if (log.Last is null)
        {
            log.Refuse(log.First, log.Table.RowsWhere(row => IsAfterDeath(row, deaths)), row =>
                Invariant(
                    $"person {log.Id.At(row)} has this event on day {FirstDay(row)}, after their death on day {DeathOf(row)}. "
                ) + "Correct one of the two, or the id."
            );
        }

        var sums = Zeros();
        List<int> outside = [],
            late = [],
            blank = [];
        for (var row = 0; row < log.Table.RowCount; row++)
        {
            var last = LastCharged(row, deaths);
            var daily = log.Units(row) * log.Price(row);
            var list =
                IsAfterDeath(row, deaths) ? late
                : !Add(sums, log.PersonOf(row), FirstDay(row), last, daily) ? outside
                : double.IsNaN(daily) ? blank
                : null;
            list?.Add(row);
        }

        var followUp = designed.FollowUpOf(log.Item);
        List<double> shortfalls = [];
        for (var person = 0; person < trial.Ids.Count; person++)
        {
            GatherAtDeath(sums, followUp, person);
            Stop(sums, followUp, person, until[person] >= deaths.Days[person] ? double.NaN : until[person], shortfalls);
        }

        var unseen = trial.Arms.Where(
            (_, arm) => trial.PeopleOf(arm).All(person => Array.TrueForAll(sums, period => !(period[person] > 0)))
        );
        new LogAccount(log, account).Tell(outside, late, blank, shortfalls.Count, [.. unseen]);
        var coverage = new LogCoverage(log, calendar.Began, account.Findings);
        coverage.TellIfItEndsEarly((int)Math.Min(edges[^1], MostDays), person =>
            double.MinNumber(until[person], deaths.Days[person])
        );
        coverage.TellIfUntilFallsJustShort(shortfalls);
        return Rounded(sums);
    }

    /// <summary>What each row adds to each period, in the order of the people.</summary>
    public IEnumerable<Charge> Charges(Trial designed, DaysOfDeath deaths)
    {
        var followUp = designed.FollowUpOf(log.Item);
        foreach (var row in log.Table.RowsWhere(row => !IsAfterDeath(row, deaths)).OrderBy(log.PersonOf))
        {
            var (first, last) = (FirstDay(row), LastCharged(row, deaths));
            for (var period = Math.Max(PeriodOf(first), 0); period < visits.Count && edges[period] <= last; period++)
            {
                // As the sums are gathered at a death.
                var visit = period > 0 && followUp.IsAfterDeath(period, log.PersonOf(row)) ? period - 1 : period;
                if (DaysIn(period, first, last) is > 0 and var days)
                {
                    yield return new(log, row, visit, days);
                }
            }
        }
    }

    private double DaysIn(int period, double first, double last) =>
        Math.Min(last + 1, edges[period + 1]) - Math.Max(first, edges[period]);

    private bool IsAfterDeath(int row, DaysOfDeath deaths) =>
        deaths.Days[log.PersonOf(row)] is var death && FirstDay(row) > (deaths.AreExact ? death : EndOfPeriod(death));

    // An event shows that its person was alive, where their death is known only to its period.
    private double LastCharged(int row, DaysOfDeath deaths)
    {
        var death = deaths.Days[log.PersonOf(row)];
        var lastAlive = death < FirstDay(row) ? FirstDay(row) : death;
        return LastDay(row) > lastAlive ? lastAlive : LastDay(row);
    }

    private double[][] Zeros() => [.. visits.Select(_ => new double[trial.Ids.Count])];

    private double Began(int row) => calendar.Began[log.PersonOf(row)];

    private double FirstDay(int row) => log.FirstDay(row) - Began(row);

    private double LastDay(int row) => log.LastDay(row) - Began(row);

    // −1 before the first, and their number after the last.
    private int PeriodOf(double day)
    {
        var period = -1;
        while (period + 1 < edges.Length && edges[period + 1] <= day)
        {
            period++;
        }

        return period;
    }

    private double EndOfPeriod(double day) =>
        !double.IsNaN(day) && PeriodOf(day) + 1 is var next && next < edges.Length ? edges[next] - 1 : double.NaN;

    // Returns whether any of the days is in a period.
    private bool Add(double[][] sums, int person, double first, double last, double daily)
    {
        var isCounted = false;
        for (var period = Math.Max(PeriodOf(first), 0); period < sums.Length && edges[period] <= last; period++)
        {
            var days = DaysIn(period, first, last);
            sums[period][person] += days > 0 ? days * daily : 0;
            isCounted |= days > 0;
        }

        return isCounted;
    }

    // A death at the very start of a period leaves that period no time, so its one day goes to the period before.
    private static void GatherAtDeath(double[][] sums, FollowUp followUp, int person)
    {
        for (var period = sums.Length - 1; period >= 0 && followUp.IsAfterDeath(period, person); period--)
        {
            if (period > 0 && followUp.IsAfterBaseline(period - 1))
            {
                sums[period - 1][person] += sums[period][person];
            }

            sums[period][person] = 0;
        }
    }

    // Notes, for each period that it makes missing, the days by which the log falls short of its end.
    private void Stop(double[][] sums, FollowUp followUp, int person, double day, List<double> shortfalls)
    {
        for (var period = 0; period < sums.Length; period++)
        {
            if (day < edges[period + 1] && !followUp.IsAfterDeath(period, person))
            {
                sums[period][person] = double.NaN;
                shortfalls.Add(edges[period + 1] - day);
            }
        }
    }

    // To the penny, as a hand's sums would be, and whatever the order of the rows. Counts, and money in a unit so large
    // that a penny would matter, lose only the noise of the sum.
    private double[][] Rounded(double[][] sums)
    {
        var usual = sums.SelectMany(period => period).Where(sum => sum > 0).DefaultIfEmpty().Average();
        var isMoney = log.Item.UnitCost is null && usual >= 5;
        double Round(double sum) => (isMoney ? Math.Round(sum, 2) : Math.Round(sum, 9)) + 0.0;
        return Array.ConvertAll(sums, period => Array.ConvertAll(period, Round));
    }
}
