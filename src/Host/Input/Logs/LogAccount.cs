using GpuCea.Input.Files;
using static System.FormattableString;

namespace GpuCea.Input.Logs;

/// <summary>Says what became of a log's rows.</summary>
internal sealed class LogAccount(EventLog log, RowAccount account)
{
    // Fewer rows than this may all fall outside by chance.
    private const int FewRows = 10;

    /// <param name="outside">The rows that touch no period.</param>
    /// <param name="late">The spells that start after their person's death.</param>
    /// <param name="blank">The rows whose quantity or price is not known.</param>
    /// <param name="stopped">How many cells <c>until</c> made missing.</param>
    /// <param name="unseen">The arms in which it comes to nothing.</param>
    public void Tell(List<int> outside, List<int> late, List<int> blank, int stopped, List<string> unseen)
    {
        var (table, name) = (log.Table, log.Item.Name);
        var (left, posthumous) = (log.Rows(log.First, outside), log.Rows(log.First, late));
        account.Tell(
            Codes.SpellAfterDeath,
            posthumous,
            "starts after the death",
            areKept: false,
            $"a spell starts after its person's death on {posthumous}, and is not counted. Check the dates, and the id."
        );
        account.List(left, "outside every period", areKept: false);
        var counted = table.RowCount - outside.Count - late.Count;
        if (counted == 0 || (table.RowCount >= FewRows && counted < 0.1 * table.RowCount))
        {
            var doubt =
                Invariant(
                    $"only {counted:N0} of its {Spelling.Count(table.RowCount, "row")} for {name} fall within the trial's periods. "
                ) + "Check that it is the right file, and that its dates and data.start are read as you mean them.";
            account.Findings.Add(Codes.LogOutside.At(table.Place(log.First), doubt).About($"{table.Section}.dates"));
        }

        List<string> unknown =
        [
            .. ((Tables.Column?[])[log.Quantity, log.Code, log.Amount])
                .OfType<Tables.Column>()
                .Select(column => TellBlank(column, blank))
                .OfType<string>(),
        ];
        var open = log.Rows(log.First, table.RowsWhere(row => double.IsInfinity(log.LastDay(row))));
        string?[] sentences =
        [
            $"{name} counts {Spelling.Count(counted, "row")}, and someone with none in a period used nothing in it.",
            unseen.Count == 0 || counted == 0 ? null : $"Nobody in {Spelling.List(unseen)} used any.",
            outside.Count == 0 ? null : $"It leaves out {left} outside every period.",
            open.Count == 0 ? null : $"The spell has no end on {open}, and runs to the last visit or the death.",
            .. unknown,
            stopped == 0
                ? null
                : $"It is missing in {Spelling.Count(stopped, "period")} that until cuts short or rules out.",
        ];
        account.Findings.Add(Codes.LogRows.At(new(table.File), string.Join(' ', sentences.OfType<string>())).Of(name));
    }

    private string? TellBlank(Tables.Column column, List<int> blank)
    {
        var isQuantity = column == log.Quantity;
        var rows = log.Rows(column, blank.FindAll(row => double.IsNaN(isQuantity ? log.Units(row) : log.Price(row))));
        account.List(rows, "blank, so its periods are missing", areKept: false);
        return rows.Count == 0
            ? null
            : $"{column.Name} is blank, or has a code for missing, on {rows}, whose periods are missing.";
    }
}
