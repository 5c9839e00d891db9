using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Records;

/// <summary>Who is in the trial, and which row holds each of their visits.</summary>
internal sealed class Roster
{
    private const int Absent = -1;

    private readonly Table table;

    // By visit and person. A wide file has one row for all visits.
    private readonly int[][] rows;

    public Roster(Values values, DataSpec data)
    {
        table = values.Table;
        var id = table.Find(data.Id, "data.id");
        var time = data.Time is null ? null : table.Find(data.Time, "data.time");
        RequireOnEveryRow(id, "id");
        (Ids, var personOf) = People(id);

        double[] visitOf = [];
        Months = data.Months;
        if (time is not null)
        {
            RequireOnEveryRow(time, "visit");
            (Months, visitOf) = Visits.Read(values, time, data);
        }

        Limits.Require(table.File, (long)Ids.Count * Months.Count, Limits.Cells, "cells");
        rows = [.. Enumerable.Range(0, time is null ? 1 : Months.Count).Select(_ => Enumerable.Repeat(Absent, Ids.Count).ToArray())];
        for (var row = 0; row < table.RowCount; row++)
        {
            ref var place = ref rows[time is null ? 0 : (int)visitOf[time[row]]][personOf[id[row]]];
            place = place == Absent ? row : throw table.Error(row, id, time is null
                ? $"person {id.Entries[id[row]]} is also on row {table.RowNumbers[place]}. A wide file has one row per person; if this one has a row per visit, set data.time."
                : $"person {id.Entries[id[row]]} is at {time.Name} {time.Entries[time[row]]} twice, here and on row {table.RowNumbers[place]}. Keep one row, or correct the id or the visit.");
        }

        RefuseSplitPeople(id);
    }

    public IReadOnlyList<string> Ids { get; }

    public IReadOnlyList<double> Months { get; }

    /// <summary>The row of a person's visit, if they have one.</summary>
    public int? Row(int visit, int person) => rows[rows.Length == 1 ? 0 : visit][person] is not Absent and var row ? row : null;

    /// <summary>The person's first row with anything in this column, or else their first row.</summary>
    public int RowOf(int person, Column column) =>
        rows.Select(visit => visit[person]).Where(row => row != Absent).OrderBy(row => column.Entries[column[row]].IsMissing).First();

    public int PeopleWith(Column column) =>
        Enumerable.Range(0, Ids.Count).Count(person => Array.Exists(rows, visit => visit[person] != Absent && !column.Entries[column[visit[person]]].IsMissing));

    /// <summary>Each person's value at a visit, given the value of each of the column's entries.</summary>
    public double[] AtVisit(int visit, Column column, double[] ofEntry)
    {
        var own = rows[rows.Length == 1 ? 0 : visit];
        var values = new double[own.Length];
        for (var person = 0; person < own.Length; person++)
        {
            values[person] = own[person] == Absent ? double.NaN : ofEntry[column[own[person]]];
        }

        return values;
    }

    /// <summary>Each person's one value, on whichever of their rows it stands. Two that differ are an error, which ends with <paramref name="rule"/>.</summary>
    public double[] PerPerson(Column column, double[] ofEntry, string rule)
    {
        var values = new double[Ids.Count];
        for (var person = 0; person < values.Length; person++)
        {
            var first = Absent;
            foreach (var visit in rows)
            {
                if (visit[person] is not Absent and var row && !double.IsNaN(ofEntry[column[row]]))
                {
                    first = first == Absent ? row : first;
                    if (ofEntry[column[row]] != ofEntry[column[first]])
                    {
                        throw table.Error(row, column,
                            $"person {Ids[person]} has {column.Entries[column[row]]} here and {column.Entries[column[first]]} on row {table.RowNumbers[first]}. {rule}");
                    }
                }
            }

            values[person] = first == Absent ? double.NaN : ofEntry[column[first]];
        }

        return values;
    }

    private void RequireOnEveryRow(Column column, string what)
    {
        for (var entry = 0; entry < column.Entries.Count; entry++)
        {
            if (column.Entries[entry].IsMissing && column.FirstRowOf(entry) >= 0)
            {
                throw table.EntryError(column, entry, $"the {what} is missing. Fill it in on every row, or delete the row if it is not a person's.");
            }
        }
    }

    // Numbers by value and then text alphabetically, so that neither the rows' order nor the format matters.
    private (string[] Ids, int[] PersonOfEntry) People(Column id)
    {
        var count = id.Entries.Count - 1;
        Limits.Require(table.File, count, Limits.People, "people");
        string[] names = [.. id.Entries.Select(entry => entry.ToString())];
        var numbers = Array.ConvertAll(names, NumberIn);
        int[] order = [.. Enumerable.Range(1, count)];
        Array.Sort(order, (a, b) => numbers[a].CompareTo(numbers[b]) is not 0 and var byValue ? byValue
            : string.Compare(names[a], names[b], StringComparison.OrdinalIgnoreCase) is not 0 and var byLetter ? byLetter
            : string.CompareOrdinal(names[a], names[b]));

        // A workbook may hold one id as a number on one row and as text on another.
        var (ids, personOf) = (new List<string>(count), new int[names.Length]);
        foreach (var entry in order)
        {
            if (ids.Count == 0 || ids[^1] != names[entry])
            {
                ids.Add(names[entry]);
            }

            personOf[entry] = ids.Count - 1;
        }

        return ([.. ids], personOf);
    }

    private static double NumberIn(string id) =>
        double.TryParse(id, System.Globalization.NumberStyles.AllowDecimalPoint, System.Globalization.CultureInfo.InvariantCulture, out var number) ? number : double.PositiveInfinity;

    // P01 and p01, or 007 and 7, are two people if they share a visit. If they never do, they may be one.
    private void RefuseSplitPeople(Column id)
    {
        static string Core(string id) => (id.EndsWith(".0", StringComparison.Ordinal) ? id[..^2] : id).TrimStart('0');
        for (var person = 1; person < Ids.Count; person++)
        {
            if (Core(Ids[person]).Equals(Core(Ids[person - 1]), StringComparison.OrdinalIgnoreCase) && !SharesAVisitWithPrevious(person))
            {
                throw table.Error(RowOf(person, id), id,
                    $"{Ids[person]} may be the same person as {Ids[person - 1]} on row {table.RowNumbers[RowOf(person - 1, id)]}. Write their id one way, or make the two plainly different.");
            }
        }
    }

    private bool SharesAVisitWithPrevious(int person) => Array.Exists(rows, visit => visit[person] != Absent && visit[person - 1] != Absent);
}
