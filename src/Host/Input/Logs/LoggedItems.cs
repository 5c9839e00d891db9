using GpuCea.Input.Files;
using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Logs;

/// <summary>
/// The items that come from logs, in three steps: their rows, which need only the people; their periods, which need
/// the starts; and their sums, which need the deaths.
/// </summary>
internal sealed class LoggedItems(RowAccount account, Errors errors)
{
    private readonly List<EventLog> logs = [];
    private readonly List<(EventLog Log, LogPeriods Periods)> placed = [];

    /// <summary>Each item's values, by its visit and person.</summary>
    public Dictionary<string, double[][]> Sums { get; } = [];

    /// <summary>What each item's sums are made of, worked out whenever it is asked for.</summary>
    public Dictionary<string, IEnumerable<Charge>> Charges { get; } = [];

    /// <summary>The logs' columns that no item uses, each with its file.</summary>
    public List<string> Unused { get; } = [];

    public IEnumerable<OutcomeSpec> Items => placed.Select(each => each.Log.Item);

    public void Read(IEnumerable<CostSpec> items, LogRows rows)
    {
        logs.AddRange(items.Select(item => errors.Try(() => rows.Of(item))).OfType<EventLog>());
        rows.TellOfSharing();
        Unused.AddRange(rows.Unused);
        logs.ForEach(log => LogCopies.Tell(log, account));
    }

    public void Place(Trial trial, Calendar calendar, Questionnaire questionnaire) =>
        logs.ForEach(log =>
            errors.Try(() => placed.Add((log, new(log, trial, calendar, questionnaire.VisitsOf(log.Item)))))
        );

    public IEnumerable<KeyValuePair<OutcomeSpec, IReadOnlyList<Replies>>> SignsOfLife() =>
        placed.Select(each => new KeyValuePair<OutcomeSpec, IReadOnlyList<Replies>>(
            each.Log.Item,
            [each.Periods.SignsOfLife()]
        ));

    public void AddUp(Trial trial, Calendar calendar, DaysOfDeath deaths)
    {
        foreach (var (log, periods) in placed)
        {
            Charges[log.Item.Name] = periods.Charges(trial, deaths);
            errors.Try(() =>
                Sums[log.Item.Name] = periods.Sums(trial, deaths, calendar.Earliest(log.Spec.Until), account)
            );
        }
    }

    /// <summary>The first row that makes some of an item's sums other than whole; null where they all are.</summary>
    public PlacedValue? Fraction(CostSpec item) =>
        First(item, sum => sum % 1 > 0, log => (log.Quantity, log.Units), units => units % 1 > 0);

    public PlacedValue? Refund(CostSpec item) =>
        First(item, sum => sum < 0, log => (log.Amount, log.Price), amount => amount < 0);

    private PlacedValue? First(
        CostSpec item,
        Predicate<double> ofSum,
        Func<EventLog, (Column? Column, Func<int, double> Values)> cause,
        Predicate<double> ofRow
    )
    {
        if (Sums.GetValueOrDefault(item.Name)?.Any(period => Array.Exists(period, ofSum)) != true)
        {
            return null;
        }

        var log = logs.First(own => own.Item.Name == item.Name);
        var (column, values) = cause(log);
        var row = Enumerable.Range(0, log.Table.RowCount).FirstOrDefault(row => ofRow(values(row)), -1);
        return row < 0 || column is null ? null : new(values(row), log.Table.Place(row, column));
    }
}
