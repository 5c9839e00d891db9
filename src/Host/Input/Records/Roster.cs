using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Records;

/// <summary>Who is in the trial, and which rows hold each of their visits.</summary>
internal sealed class Roster
{
    private const int Absent = -1;

    // A century, even if the months are really days.
    private const double MostMonths = 36_525;

    private readonly Table table;
    private readonly Column? instrument;
    private readonly Column? instance;

    // By visit and person. A wide file has one row for all visits.
    private readonly int[][] rows;

    // The rest, in the file's order: repeating instruments' rows, and those of events that are not visits.
    private readonly List<(int Row, int Visit, int Person)> furtherRows = [];
    private readonly ILookup<int, int> furtherRowsOf;

    /// <param name="values">The table.</param>
    /// <param name="data">Its design.</param>
    /// <param name="errors">Takes the errors of rows that can be passed over; null to throw them.</param>
    /// <param name="asksBaseline">Whether any outcome was asked at baseline.</param>
    public Roster(Values values, DataSpec data, Errors? errors = null, bool asksBaseline = true)
    {
        var own = errors ?? new Errors();
        table = values.Table;
        List<Column> idParts = [.. data.IdColumns.Select(name => table.Find(name, "data.id"))];
        var time = data.Time is null ? null : table.Find(data.Time, "data.time");
        Errors.All([
            .. idParts.Select(Action (part) => () => table.RequireOnEveryRow(part, "id")),
            .. time is null ? [] : new Action[] { () => table.RequireOnEveryRow(time, "visit") },
        ]);
        var id = People.IdColumn(table, idParts);
        Limits.Require(table.File, id.Entries.Count - 1, Limits.People, "people");
        (Ids, var personOf) = People.Sorted(id);

        double[] visitOf = [];
        Months = data.Months;
        if (time is not null)
        {
            (Months, visitOf) = Visits.Read(values, time, data, asksBaseline, Findings);
        }

        if (Months[^1] - Months[0] > MostMonths)
        {
            var fault = FormattableString.Invariant(
                $"the visits run from month {Months[0]} to {Months[^1]}, as no trial's can. "
            );
            throw Codes.BadColumn.Error(
                time is null ? new(table.File) : table.Place(time),
                fault + "Correct a mistyped one, or data.months."
            );
        }

        Limits.Require(table.File, (long)Ids.Count * Months.Count, Limits.Cells, "cells");
        instrument = table.Columns.FirstOrDefault(column => Redcap.IsInstrument(column.Name));
        instance = table.Columns.FirstOrDefault(column => Redcap.IsInstance(column.Name));
        int[] Nobody() => [.. Enumerable.Repeat(Absent, Ids.Count)];
        rows = time is null ? [Nobody()] : [.. Months.Select(_ => Nobody())];
        for (var row = 0; row < table.RowCount; row++)
        {
            var (visit, person) = (time is null ? 0 : (int)visitOf[time[row]], personOf[id[row]]);
            if (visit == Visits.Other || IsRepeat(row))
            {
                furtherRows.Add((row, visit, person));
            }
            else if (rows[visit][person] == Absent)
            {
                rows[visit][person] = row;
            }
            else
            {
                own.Add(Twice(id, time, row, rows[visit][person]));
            }
        }

        furtherRowsOf = furtherRows.ToLookup(further => further.Person, further => further.Row);
        CheckRepeatsDiffer(id, own);
        if (AlikeIds.Check(this, table, id, own) is { } doubt)
        {
            Findings.Add(doubt);
        }

        if (errors is null)
        {
            own.ThrowIfAny();
        }
    }

    public IReadOnlyList<string> Ids { get; }

    public IReadOnlyList<double> Months { get; }

    public List<Finding> Findings { get; } = [];

    /// <summary>Whether anybody has a row besides those of their visits.</summary>
    public bool HasFurtherRows => furtherRows.Count > 0;

    /// <summary>
    /// The row of a person's visit, if they have one. Where several have, the first with anything in this column.
    /// </summary>
    public int? Row(int visit, int person, Column column)
    {
        visit = rows.Length == 1 ? 0 : visit;
        var own = rows[visit][person];
        if (furtherRows.Count > 0 && (own == Absent || column.Entries[column[own]].IsMissing))
        {
            own = furtherRowsOf[person]
                .FirstOrDefault(row => VisitOfFurther(row) == visit && !column.Entries[column[row]].IsMissing, own);
        }

        return own == Absent ? null : own;
    }

    /// <summary>The rows that a cell is read from: one, or each of a repeating instrument's that has a value.</summary>
    /// <param name="visit">Null for what is recorded once.</param>
    /// <param name="person">The person.</param>
    /// <param name="column">The column.</param>
    /// <param name="repeats">Whether it <see cref="Repeats"/>.</param>
    public IEnumerable<int> RowsOfCell(int? visit, int person, Column column, bool repeats)
    {
        var own = visit is null ? RowOf(person, column) : Row(visit.Value, person, column);
        IEnumerable<int> first = own is { } row ? [row] : [];
        bool IsAtVisit(int further) => visit is null || rows.Length == 1 || VisitOfFurther(further) == visit;
        return repeats
            ? first.Union(furtherRowsOf[person].Where(further => IsAtVisit(further) && column[further] != 0))
            : first;
    }

    /// <summary>Every row of a person, by visit.</summary>
    public IEnumerable<int> RowsOf(int person) =>
        rows.Select(visit => visit[person]).Where(row => row != Absent).Concat(furtherRowsOf[person]);

    /// <summary>The person's first row with anything in this column, or else their first row.</summary>
    public int RowOf(int person, Column column) => RowsOf(person).MinBy(row => column.Entries[column[row]].IsMissing);

    public bool ShareAVisit(int one, int other) =>
        Array.Exists(rows, visit => visit[one] != Absent && visit[other] != Absent);

    public int PeopleWith(Column column) =>
        Enumerable
            .Range(0, Ids.Count)
            .Count(person => RowsOf(person).Any(row => !column.Entries[column[row]].IsMissing));

    /// <summary>Whether a column's values stand on the rows of a repeating instrument.</summary>
    public bool Repeats(Column column) => InstrumentsOf(column).Count > 0;

    /// <summary>Refuses an outcome's value at an event that is not a visit, which would be lost.</summary>
    public void RefuseOtherEvents(Column column, double[] ofEntry)
    {
        var index = furtherRows.FindIndex(further =>
            further.Visit == Visits.Other && !double.IsNaN(ofEntry[column[further.Row]])
        );
        if (index >= 0)
        {
            throw table.Error(
                furtherRows[index].Row,
                column,
                "the row's event is in data.other_events, and this value would be lost. "
                    + "Move the event to data.visits, with its time in data.months, or move the value to its visit."
            );
        }
    }

    /// <summary>
    /// Each person's value at a visit, given each entry's. Repeats are added up if <paramref name="adds"/>, and must
    /// otherwise agree.
    /// </summary>
    public double[] AtVisit(int visit, Column column, double[] ofEntry, bool adds = false)
    {
        visit = rows.Length == 1 ? 0 : visit;
        var own = rows[visit];
        var values = new double[own.Length];
        for (var person = 0; person < own.Length; person++)
        {
            values[person] = own[person] == Absent ? double.NaN : ofEntry[column[own[person]]];
        }

        return furtherRows.Count == 0 ? values : WithRepeats(values, column, ofEntry, adds, at => at == visit);
    }

    /// <summary>
    /// Each person's one value, on whichever of their rows it stands. Two that differ are an error, which ends with
    /// <paramref name="rule"/>.
    /// </summary>
    public double[] PerPerson(Column column, double[] ofEntry, string rule)
    {
        var first = new int[Ids.Count];
        Array.Fill(first, Absent);
        var errors = new Errors();

        // One slip on a person's first row is at odds with all their others.
        HashSet<(int Person, int Entry)> told = [];
        void Meet(int person, int row)
        {
            if (row == Absent || double.IsNaN(ofEntry[column[row]]))
            {
                return;
            }

            var earlier = first[person] = first[person] == Absent ? row : first[person];
            if (ofEntry[column[row]] != ofEntry[column[earlier]] && told.Add((person, column[row])))
            {
                var fault =
                    $"person {Ids[person]} has {column.Entries[column[row]]} here and "
                    + $"{column.Entries[column[earlier]]} on {table.RowOf(earlier, column)}. {rule}";
                errors.Add(table.Error(row, column, fault));
            }
        }

        for (var person = 0; person < first.Length; person++)
        {
            foreach (var visit in rows)
            {
                Meet(person, visit[person]);
            }
        }

        furtherRows.ForEach(further => Meet(further.Person, further.Row));
        errors.ThrowIfAny();
        return Array.ConvertAll(first, row => row == Absent ? double.NaN : ofEntry[column[row]]);
    }

    /// <summary>Each person's sum over all the rows of a repeating instrument.</summary>
    public double[] SumOfRepeats(Column column, double[] ofEntry) =>
        WithRepeats([.. Ids.Select(_ => double.NaN)], column, ofEntry, adds: true, _ => true);

    /// <summary>
    /// By person, whether a visit has a row of the column's repeating instrument; with no visit, whether any has.
    /// </summary>
    public bool[] HasRepeat(int? visit, Column column)
    {
        var has = new bool[Ids.Count];
        foreach (var (_, _, person) in RepeatsOf(column, at => visit is null || rows.Length == 1 || at == visit))
        {
            has[person] = true;
        }

        return has;
    }

    // A sum is missing if any repeat of the instrument leaves its amount blank.
    private double[] WithRepeats(double[] values, Column column, double[] ofEntry, bool adds, Predicate<int> atVisit)
    {
        var begun = Array.ConvertAll(values, value => !double.IsNaN(value));
        foreach (var (row, _, person) in RepeatsOf(column, atVisit))
        {
            var value = ofEntry[column[row]];
            if (!adds && begun[person] && !double.IsNaN(value) && value != values[person])
            {
                throw table.Error(
                    row,
                    column,
                    $"person {Ids[person]} has two values at one visit, and only costs can be added up. "
                        + "Keep one repeat."
                );
            }

            if (adds || !double.IsNaN(value))
            {
                values[person] = adds && begun[person] ? values[person] + value : value;
                begun[person] = true;
            }
        }

        return values;
    }

    private IEnumerable<(int Row, int Visit, int Person)> RepeatsOf(Column column, Predicate<int> atVisit)
    {
        var instruments = InstrumentsOf(column);
        return furtherRows.Where(further =>
            atVisit(further.Visit) && IsRepeat(further.Row) && instruments.Contains(instrument?[further.Row] ?? 0)
        );
    }

    private HashSet<int> InstrumentsOf(Column column) =>
        [
            .. furtherRows
                .Select(further => further.Row)
                .Where(row => IsRepeat(row) && column[row] != 0)
                .Select(row => instrument?[row] ?? 0),
        ];

    private bool IsRepeat(int row) => instance is not null && !instance.Entries[instance[row]].IsMissing;

    private int VisitOfFurther(int row)
    {
        var byRow = Comparer<(int Row, int, int)>.Create((a, b) => a.Row - b.Row);
        return furtherRows[furtherRows.BinarySearch((row, 0, 0), byRow)].Visit;
    }

    private InputException Twice(Column id, Column? time, int row, int earlier)
    {
        const string Sites = "If ids start again at each site, name both columns, as id = [\"site\", \"id\"].";
        var (person, other) = (id.Entries[id[row]], table.Place(earlier, id).Row);
        return table.Error(
            row,
            id,
            time is null
                ? $"person {person} is also on row {other}. "
                    + $"A wide file has one row per person; if this one has a row per visit, set data.time. {Sites}"
                : $"person {person} is at {time.Name} {time.Entries[time[row]]} twice, here and on row {other}. "
                    + $"Correct the id or the visit, or delete a row that is a copy. {Sites}"
        );
    }

    // A copied row would be counted twice.
    private void CheckRepeatsDiffer(Column id, Errors errors)
    {
        var seen = new Dictionary<(int, int, int, int), int>();
        foreach (var (row, visit, person) in furtherRows.Where(further => further.Visit != Visits.Other))
        {
            var repeat = (visit, person, instrument?[row] ?? 0, instance![row]);
            if (!seen.TryAdd(repeat, row))
            {
                var earlier = table.Place(seen[repeat], id).Row;
                var fault = $"person {Ids[person]} has this repeat on row {earlier} too. Delete the copy.";
                errors.Add(table.Error(row, id, fault));
            }
        }
    }
}
