using GpuCea.Input.Files;
using GpuCea.Input.Prices;
using GpuCea.Input.Tables;

namespace GpuCea.Input.Logs;

/// <summary>Finds the rows of a log that may count something twice. Either may be right, so all of them count.</summary>
internal sealed class LogCopies
{
    private readonly EventLog log;

    // The rows by person, code and first day, which puts copies and overlaps side by side.
    private readonly int[] order;
    private readonly int[] codeOf;
    private readonly Column[] compared;

    private LogCopies(EventLog log)
    {
        this.log = log;
        var codes = new Dictionary<string, int>();
        int Number(Entry entry) =>
            codes.TryAdd(Pricing.KeyOf(entry.ToString()), codes.Count)
                ? codes.Count - 1
                : codes[Pricing.KeyOf(entry.ToString())];
        codeOf = [.. log.Code?.Entries.Select(Number) ?? []];

        // A column that numbers the rows would hide every copy.
        Column?[] used = [log.Last, log.Quantity, log.Amount];
        var others = log.Table.Columns.Where(column => column.Entries.Count <= log.Table.RowCount);
        compared = [.. others.Union(used.OfType<Column>()).Except([log.Id, log.First, log.Code!])];
        order = Sorted();
    }

    public static void Tell(EventLog log, RowAccount account)
    {
        var finder = new LogCopies(log);
        var (copies, overlaps) = (new List<(int Row, int Earlier)>(), new List<(int Row, int Earlier)>());
        finder.Find(copies, overlaps);
        finder.Tell(account, Codes.DuplicateRows, log.Id, copies, "copy of another row", (rows, earlier) =>
            $"the row is a copy of row {earlier}, and both are counted. There {(rows.Count == 1 ? "is" : "are")} {rows} like it. "
            + "Delete any that is not a second event."
        );
        finder.Tell(
            account,
            Codes.OverlappingSpells,
            log.First,
            overlaps,
            "overlaps an earlier spell",
            (rows, earlier) =>
                $"the spell overlaps that on row {earlier}, of the same person{(log.Code is null ? "" : " and code")}, "
                + "and the days that they share are counted twice. "
                + $"There {(rows.Count == 1 ? "is" : "are")} {rows} like it. "
                + "Where one replaced the other, end the first on the day before the second starts."
        );
    }

    private void Tell(
        RowAccount account,
        FindingKind kind,
        Column column,
        List<(int Row, int Earlier)> pairs,
        string rule,
        Func<SomeRows, int?, string> message
    )
    {
        if (pairs.Count > 0)
        {
            pairs.Sort();
            var rows = log.Rows(column, pairs.ConvertAll(pair => pair.Row));
            account.Tell(kind, rows, rule, areKept: true, message(rows, log.Table.Place(pairs[0].Earlier, column).Row));
        }
    }

    private int CodeOf(int row) => log.Code is null ? 0 : codeOf[log.Code[row]];

    private int[] Sorted()
    {
        var rows = log.Table.RowCount;
        var ends = new int[log.Id.Entries.Count == 1 ? 1 : 2 + Enumerable.Range(0, rows).Max(log.PersonOf)];
        for (var row = 0; row < rows; row++)
        {
            ends[log.PersonOf(row) + 1]++;
        }

        for (var person = 1; person < ends.Length; person++)
        {
            ends[person] += ends[person - 1];
        }

        var sorted = new int[rows];
        for (var row = 0; row < rows; row++)
        {
            sorted[ends[log.PersonOf(row)]++] = row;
        }

        Comparison<int> compare = (one, other) =>
            Compare(one, other) is not 0 and var difference ? difference : one - other;
        for (int person = 0, start = 0; person < ends.Length - 1; start = ends[person++])
        {
            sorted.AsSpan(start..ends[person]).Sort(compare);
        }

        return sorted;
    }

    // Two rows of one person are copies where this is 0.
    private int Compare(int one, int other)
    {
        var difference = CodeOf(one) - CodeOf(other);
        difference = difference != 0 ? difference : (int)(log.FirstDay(one) - log.FirstDay(other));
        for (var column = 0; difference == 0 && column < compared.Length; column++)
        {
            difference = compared[column][one] - compared[column][other];
        }

        return difference;
    }

    private void Find(List<(int Row, int Earlier)> copies, List<(int Row, int Earlier)> overlaps)
    {
        // Rows that give their own money may be of any drugs, and overlap as they please.
        var mayOverlap = log.Last is not null && log.Amount is null;
        for (int at = 1, longest = order.FirstOrDefault(); at < order.Length; at++)
        {
            var (row, before) = (order[at], order[at - 1]);
            var isSameSeries = log.PersonOf(row) == log.PersonOf(before) && CodeOf(row) == CodeOf(before);
            if (isSameSeries && Compare(row, before) == 0)
            {
                copies.Add((row, before));
            }
            else if (isSameSeries && mayOverlap && log.FirstDay(row) <= log.LastDay(longest))
            {
                overlaps.Add((row, longest));
            }

            longest = !isSameSeries || log.LastDay(row) > log.LastDay(longest) ? row : longest;
        }
    }
}
