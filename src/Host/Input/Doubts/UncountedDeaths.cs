using GpuCea.Input.Drafts;
using GpuCea.Input.Expressions;
using GpuCea.Input.Records;
using GpuCea.Input.Tables;

namespace GpuCea.Input.Doubts;

/// <summary>Finds people whom some cell calls dead, and whom the analysis leaves alive.</summary>
internal sealed class UncountedDeaths(Evidence evidence)
{
    private readonly Table table = evidence.Table;

    /// <param name="othersFound">Whether another doubt has found the deaths already, with their times.</param>
    public IEnumerable<Suspicion> Find(bool othersFound)
    {
        var flagged = evidence.Data.HasDeaths ? table.Columns.Select(Flagged).OfType<Suspicion>().ToList() : [];
        Suspicion?[] others = [flagged.Count == 0 ? StandIns() : null, Coded(othersFound)];
        return flagged.Concat(others.OfType<Suspicion>());
    }

    private static string People(List<int> people) => Spelling.Count(people.Count, "person", "people");

    private List<int> Alive(Column column, List<int> entries) =>
        entries.Count == 0
            ? []
            :
            [
                .. Enumerable
                    .Range(0, evidence.People)
                    .Where(person => double.IsNaN(evidence.Deaths?.Days[person] ?? double.NaN))
                    .Where(person => evidence.Roster.RowsOf(person).Any(row => entries.Contains(column[row]))),
            ];

    private Place PlaceOf(int person, Column column, List<int> entries) =>
        table.Place(evidence.Roster.RowsOf(person).First(row => entries.Contains(column[row])), column);

    // Those who were seen at the last visit died after it, if at all.
    private List<int> Stopped(List<int> people) =>
        people.FindAll(person => evidence.Signs.LastSeen(person) < evidence.Trial.Months[^1]);

    private Suspicion? Flagged(Column column)
    {
        var data = evidence.Data;
        var entries = data.Died.Contains(column.Name, StringComparer.OrdinalIgnoreCase)
            ? []
            : DeathRecords.Saying(evidence.Values, column);
        var alive = Alive(column, entries);
        if ((data.DiedIf is null ? alive : Stopped(alive)) is not [var first, ..] people)
        {
            return null;
        }

        // Someone with a time of death and no flag is dead all the same.
        var test = DeathRecords.Test(column, entries);
        bool IsUnflagged(int person) =>
            !double.IsNaN(evidence.Deaths!.Days[person])
            && !evidence.Roster.RowsOf(person).Any(row => entries.Contains(column[row]));
        var others = data.DiedIf
            ?? (
                data.Died is [var dated] && Enumerable.Range(0, evidence.People).Any(IsUnflagged)
                    ? $"not missing({Tokens.Named(dated)})"
                    : null
            );
        test = others is null ? test : $"{others} or {test}";
        var message =
            $"it says that {People(people)} died for whom data.died has no usable date, so they are counted as alive. "
            + $"Fill in when each died; or to place each after their last answers, add died_if = {CommentedToml.Quoted(test)} under [data].";
        return new(Codes.UndatedDeaths.At(PlaceOf(first, column, entries), message).About("data.died"))
        {
            Mend = data.Died.Count > 1 ? null : analysis => analysis.WithData(own => own with { DiedIf = test }),
            IsPlain = true,
        };
    }

    // A date such as 01-01-2999 means unknown in one database, and alive in another.
    private Suspicion? StandIns()
    {
        if (evidence.Data is not { Died: [var name], Start: not null, DiedIf: null })
        {
            return null;
        }

        var column = table.Find(name, "data.died");
        var days =
            DateColumns.FirstWritten(evidence.Values, column) < 0
                ? []
                : new DateColumns(evidence.Values, []).Days(column);
        List<int> entries =
        [
            .. Enumerable
                .Range(0, days.Length)
                .Where(entry => double.IsFinite(days[entry]) && !DateNumbers.CouldBe(days[entry])),
        ];
        if (Alive(column, entries) is not [var first, ..] people)
        {
            return null;
        }

        var (text, test) = (column.Entries[entries[0]].ToString(), $"not missing({Tokens.Named(name)})");
        var seemDead = Stopped(people).Count == people.Count;
        var message =
            $"{text} stands for no date, for {People(people)}, counted as alive. "
            + (
                seemDead
                    ? $"None answered at the last visit. If they died, fill in when; or to place each after their last answers, add died_if = \"{test}\" under [data]."
                    : $"If that is right, add \"{text}\" to data.missing."
            );
        return new(Codes.UndatedDeaths.At(PlaceOf(first, column, entries), message).About("data.died"))
        {
            Mend = analysis =>
                analysis.WithData(data =>
                    seemDead
                        ? data with
                        {
                            DiedIf = test,
                        }
                        : data with
                        {
                            Missing =
                            [
                                .. data.Missing.Union(entries.Select(entry => column.Entries[entry].ToString())),
                            ],
                        }
                ),
        };
    }

    private Suspicion? Coded(bool othersFound)
    {
        var found = (
            from outcome in evidence.Analysis.Outcomes
            where !outcome.Once
            from column in NamedColumns.OfValues(outcome).SelectMany(table.Called)
            let entries = Enumerable.Range(1, column.Entries.Count - 1).Where(entry => SaysDead(column, entry)).ToList()
            let people = Stopped(Alive(column, entries))
            where people.Count > 0
            select (Column: column, Entries: entries, People: people)
        ).ToList();
        if (found is not [var first, ..])
        {
            return null;
        }

        List<string> codes =
        [
            .. found.SelectMany(each => each.Entries.Select(entry => each.Column.Entries[entry].ToString())).Distinct(),
        ];
        var message =
            $"\"{codes[0]}\" stands in the cells of {People([.. found.SelectMany(each => each.People).Distinct()])} with no death on record, "
            + "so they are imputed as if they were alive. That can reverse the decision. Name a column of their deaths as data.died; "
            + $"or to place each in the period before, add dead_codes = {CommentedToml.List(codes.Select(CommentedToml.Quoted))} under [data].";
        return new(
            Codes.DeadCode.At(PlaceOf(first.People[0], first.Column, first.Entries), message).About("data.dead_codes")
        )
        {
            Mend = analysis => analysis.WithData(data => data with { DeadCodes = [.. data.DeadCodes.Union(codes)] }),
            IsPlain = !othersFound,
        };
    }

    // A number that is written out is no word, and most cells are those.
    private bool SaysDead(Column column, int entry) =>
        column.Entries[entry].Text is { } text
        && text.AsSpan().ContainsAnyInRange('A', 'z')
        && Vocabulary.SaysDead(text)
        && !evidence.Data.DeadCodes.Any(code => evidence.Values.Matches(column, entry, code));
}
