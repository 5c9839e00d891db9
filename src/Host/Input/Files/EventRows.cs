using GpuCea.Input.Drafts;
using GpuCea.Input.Drafts.Folders;
using GpuCea.Input.Tables;

namespace GpuCea.Input.Files;

/// <summary>
/// In a file with a row for each death or withdrawal, finds the rows that would leave their person alive, or in the
/// trial, without a word.
/// </summary>
/// <param name="file">The file, once it has a column for each kind of event.</param>
/// <param name="named">The columns that the analysis names.</param>
/// <param name="account">Takes the doubts.</param>
internal sealed class EventRows(KeyedTable file, IReadOnlySet<string> named, RowAccount account)
{
    private readonly Table table = file.Table;

    /// <param name="events">The columns of deaths, and of the days on which logs stop.</param>
    public void Tell(IEnumerable<string> events)
    {
        foreach (var column in events.SelectMany(table.Called).Distinct())
        {
            var own = RowsOf(column);
            TellOfUndated(column, own, isOfFew: 2 * own.Count < table.RowCount || own.Count < 10);
            var others = table.Columns.Where(other =>
                other.From?.Column == column.From?.Column && !named.Contains(other.Name)
            );
            foreach (var other in others.Where(other => AreAlike(column.Name, other.Name)))
            {
                var rows = new SomeRows(table, other, file.Id, RowsOf(other));
                var doubt =
                    $"the event on {rows} is not called {column.Name}, so it is not counted as one. If it is one, write it so.";
                account.Tell(Codes.AlikeEvents, rows, "event under another name", areKept: false, doubt);
            }
        }
    }

    /// <summary>For a file that has rows for only some people, and so perhaps for the dead alone, or those who left.</summary>
    public void TellOfUndatedDeaths(IEnumerable<string> died, int people)
    {
        var leaving = table
            .Columns.Where(column => FileWords.Left.IsMatch(column.Name) || Vocabulary.Status.IsMatch(column.Name))
            .ToList();
        var rows = table.RowsWhere(row => leaving.TrueForAll(column => column.At(row).IsMissing));
        foreach (var column in died.SelectMany(table.Called))
        {
            TellOfUndated(column, rows, isOfFew: 2 * rows.Count < people);
        }
    }

    private static bool AreAlike(string used, string other) =>
        Spelling.Fold(other).Contains(Spelling.Fold(used), StringComparison.Ordinal)
        || Spelling.Nearest(other, [used]) is not null
        || Array.Exists([Vocabulary.DeathWord, FileWords.Left], kind => kind.IsMatch(used) && kind.IsMatch(other));

    private List<int> RowsOf(Column column) =>
        table.RowsWhere(row => table.Place(row, column) is { Row: not null, Header: not null });

    private void TellOfUndated(Column column, List<int> rows, bool isOfFew)
    {
        var blank = new SomeRows(table, column, file.Id, rows.FindAll(row => column.At(row).IsMissing));

        // Where most are blank, everyone has a row, and a blank says that it did not happen.
        if (2 * blank.Count <= rows.Count || isOfFew)
        {
            var doubt = $"{column.Name} has no value on {blank}, and is taken not to have happened. Fill it in.";
            account.Tell(Codes.UndatedEvent, blank, "event without a date", areKept: false, doubt);
        }
    }
}
