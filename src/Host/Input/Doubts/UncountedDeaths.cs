using GpuCea.Input.Drafts;
using GpuCea.Input.Expressions;
using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Doubts;

/// <summary>Finds people whom some cell calls dead, and whom the analysis leaves alive.</summary>
internal sealed class UncountedDeaths(Evidence evidence)
{
    private const int FewestFinal = 3;

    private readonly Table table = evidence.Table;

    /// <param name="othersFound">Whether another doubt has found the deaths already, with their times.</param>
    public IEnumerable<Suspicion> Find(bool othersFound)
    {
        var flagged = evidence.Data.HasDeaths ? table.Columns.Select(Flagged).OfType<Suspicion>().ToList() : [];
        Suspicion?[] others =
        [
            flagged.Count == 0 ? StandIns() : null,
            Coded(othersFound) ?? (othersFound ? null : Zeros()),
        ];
        return flagged.Concat(others.OfType<Suspicion>());
    }

    // Most cells are numbers that are written out.
    private static bool IsWord(Entry entry) => entry.Text?.AsSpan().ContainsAnyExceptInRange(' ', '9') == true;

    private static string People(List<int> people) => Spelling.Count(people.Count, "person", "people");

    private List<int> Alive(Column column, List<int> entries) =>
        entries.Count == 0
            ? []
            :
            [
                .. Enumerable
                    .Range(0, evidence.People)
                    .Where(person => double.IsNaN(evidence.Deaths?.Days[person] ?? double.NaN))
                    .Where(person => evidence.Has(person, column, entries)),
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
            !double.IsNaN(evidence.Deaths!.Days[person]) && !evidence.Has(person, column, entries);
        var others = data.DiedIf
            ?? (
                data.Died is [var dated] && Enumerable.Range(0, evidence.People).Any(IsUnflagged)
                    ? TestOf(table.Find(dated, "data.died"))
                    : null
            );
        test = others is null ? test : $"{others} or {test}";
        var message =
            $"it says that {People(people)} died for whom data.died has no usable date, so they are counted as alive. "
            + "Fill in when each died; or to place each after their last answers, "
            + $"add died_if = {TomlText.Quoted(test)} under [data].";
        return new(Codes.UndatedDeaths.At(PlaceOf(first, column, entries), message).About("data.died"))
        {
            Mend = data.Died.Count > 1 ? null : analysis => analysis.WithData(own => own with { DiedIf = test }),
            IsPlain = true,
        };
    }

    private string TestOf(Column died) =>
        DeathRecords.Saying(evidence.Values, died) is [_, ..] flags
            ? DeathRecords.Test(died, flags)
            : $"not missing({Tokens.Named(died.Name)})";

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
                    ? "None answered at the last visit. If they died, fill in when; "
                        + $"or to place each after their last answers, add died_if = {TomlText.Quoted(test)} under [data]."
                    : $"If that is right, add {TomlText.Quoted(text)} to data.missing."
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
            let entries = Enumerable
                .Range(1, column.Entries.Count - 1)
                .Where(entry =>
                    IsWord(column.Entries[entry])
                    && (SaysDead(column, entry) || (!othersFound && IsFinal(outcome, column, entry)))
                )
                .ToList()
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
            $"\"{codes[0]}\" stands in the cells of {People([.. found.SelectMany(each => each.People).Distinct()])} "
            + "with no death on record, "
            + "who never answer again, and are imputed as if they were alive. If they died, that can reverse the decision. "
            + "Name a column of their deaths as data.died; "
            + "or to place each in the period before, "
            + $"add dead_codes = {CommentedToml.List(codes.Select(TomlText.Quoted))} under [data].";
        return new(
            Codes.DeadCode.At(PlaceOf(first.People[0], first.Column, first.Entries), message).About("data.dead_codes")
        )
        {
            Mend = analysis => analysis.WithData(data => data with { DeadCodes = [.. data.DeadCodes.Union(codes)] }),
            IsPlain = !othersFound && codes.TrueForAll(Vocabulary.SaysDead),
        };
    }

    // The dead are often given a utility of 0 and nothing else.
    private Suspicion? Zeros()
    {
        var trial = evidence.Trial;
        if (evidence.Analysis.Utility is not { ValueSet: null } utility || evidence.Data.HasDeaths)
        {
            return null;
        }

        var (cells, months) = (trial.ValuesOf(utility), trial.MonthsOf(utility));
        var zeros = (
            from person in Enumerable.Range(0, evidence.People)
            let first = Array.FindIndex(cells, values => values[person] == 0)
            where first >= 0
            select (
                Person: person,
                IsEarly: first < cells.Length - 1,
                IsFinal: first > 0 && evidence.Signs.LastSeen(person) < months[first]
            )
        ).ToList();
        bool IsImputed(int person) =>
            evidence.Analysis.Outcomes.Any(outcome =>
                !outcome.Once && double.IsNaN(trial.ValuesOf(outcome)[^1][person])
            );
        if (
            zeros.Count(each => each.IsEarly) < FewestFinal
            || !zeros.TrueForAll(each => each.IsFinal)
            || zeros.Count(each => IsImputed(each.Person)) < FewestFinal
        )
        {
            return null;
        }

        var test = string.Join(
            " or ",
            utility
                .Source.Slots[0]
                .TakeLast(Math.Max(1, utility.Source.Slots[0].Count - 1))
                .Select(name => $"{Tokens.Named(name)} = 0")
        );
        var message =
            $"it is exactly 0 for {People([.. zeros.Select(each => each.Person)])} who never score anything else again, and whose later "
            + $"blanks are imputed as if they were alive. If they died, add died_if = {TomlText.Quoted(test)} under [data].";
        return new(Codes.DeadCode.At(evidence.PlaceOf(utility), message).About("data.died_if"))
        {
            Mend = analysis => analysis.WithData(data => data with { DiedIf = test }),
        };
    }

    // A word for missing, in any language, that nobody comes back from. One for withdrawal is no sign.
    private bool IsFinal(OutcomeSpec outcome, Column column, int entry)
    {
        var text = column.Entries[entry].ToString();
        var isWord = evidence.Values.IsMissing(column, entry, coded: true) && text.Count(char.IsLetter) > 4;
        if (!isWord || evidence.Data.HasDeaths || Labels.MeanMissing(text) || Vocabulary.Leaving.IsMatch(text))
        {
            return false;
        }

        var (visits, columns) = (
            evidence.VisitsOf(outcome),
            NamedColumns.OfValues(outcome).SelectMany(table.Called).ToList()
        );
        var cells = (
            from visit in visits.Index()
            let own = evidence.Data.Time is null ? columns[visit.Index] : column
            from person in Enumerable.Range(0, evidence.People)
            where evidence.Roster.Row(visit.Item, person, own) is { } row && own.At(row).ToString() == text
            select (
                IsEarly: visit.Index < visits.Count - 1,
                IsFinal: evidence.Signs.LastSeen(person) < evidence.Trial.Months[visit.Item]
            )
        ).ToList();
        return cells.Count(cell => cell.IsEarly) >= 2 * FewestFinal && cells.TrueForAll(cell => cell.IsFinal);
    }

    private bool SaysDead(Column column, int entry) =>
        Vocabulary.SaysDead(column.Entries[entry].ToString())
        && !evidence.Data.DeadCodes.Any(code => evidence.Values.Matches(column, entry, code));
}
