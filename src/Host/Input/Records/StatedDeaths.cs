using GpuCea.Input.Expressions;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Records;

/// <summary>Who died, by data.died_if and data.dead_codes, and by which visit if the file shows that.</summary>
internal sealed class StatedDeaths
{
    private const int Unknown = int.MaxValue;

    private readonly Roster roster;
    private readonly Table table;

    // By person, the first visit to show the death.
    private readonly Dictionary<int, int> firstVisits = [];

    public StatedDeaths(
        Values values,
        Roster roster,
        DataSpec data,
        IEnumerable<Replies> questions,
        List<Finding> findings
    )
    {
        this.roster = roster;
        table = values.Table;
        if (data.DiedIf is { } test)
        {
            ByTest(values, test, findings);
        }

        foreach (var answers in questions.Where(_ => data.DeadCodes.Count > 0))
        {
            ByCode(values, answers, data.DeadCodes);
        }
    }

    /// <summary>A column that says so; null where nobody is said to have died.</summary>
    public Place? Place { get; private set; }

    public bool SaysDead(int person) => firstVisits.ContainsKey(person);

    /// <summary>
    /// The middle of the period that ends at the first visit to show the death, or else of that after the person was last
    /// seen. NaN for someone who was seen at the last visit.
    /// </summary>
    public double MonthOf(int person, SignsOfLife signs)
    {
        var months = roster.Months;
        var next = months.ToList().FindIndex(month => month > signs.LastSeen(person));
        var visit = firstVisits[person] is not Unknown and var shown ? Math.Max(shown, next) : next;
        return next < 0 ? double.NaN : (months[visit - 1] + months[visit]) / 2;
    }

    private void ByTest(Values values, string test, List<Finding> findings)
    {
        var clause = Grammar.Parse(test);
        var holds = Evaluation.OfKey("died_if", values, new DateColumns(values, findings), findings).Tests(clause);
        var column = clause.Columns.Select(name => table.Named(name, "died_if")).FirstOrDefault();
        for (var person = 0; person < roster.Ids.Count; person++)
        {
            // A status dates the death only if it said alive at the visit before.
            double At(int visit) =>
                roster.Row(visit, person, column ?? table.Columns[0]) is { } row ? holds(row) : double.NaN;
            if (roster.RowsOf(person).Any(row => holds(row) == 1))
            {
                var changes = Enumerable
                    .Range(1, roster.Months.Count - 1)
                    .Where(visit => At(visit) == 1 && At(visit - 1) == 0);
                Add(person, changes.FirstOrDefault(Unknown), column);
            }
        }
    }

    private void ByCode(Values values, Replies answers, IReadOnlyList<string> codes)
    {
        foreach (var (own, visit) in answers.Visits.Index())
        {
            var column = answers.ColumnAt(own);
            double[] isDead =
            [
                .. column.Entries.Select(
                    (_, entry) => codes.Any(code => values.Matches(column, entry, code)) ? 1 : double.NaN
                ),
            ];
            foreach (var (person, _) in roster.AtVisit(visit, column, isDead).Index().Where(cell => cell.Item == 1))
            {
                Add(person, visit, column);
            }
        }
    }

    private void Add(int person, int visit, Column? column)
    {
        firstVisits[person] = Math.Min(visit, firstVisits.GetValueOrDefault(person, Unknown));
        Place ??= column is null ? new(table.File) : table.Place(column);
    }
}
