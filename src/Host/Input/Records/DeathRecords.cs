using GpuCea.Input.Drafts;
using GpuCea.Input.Settings;
using GpuCea.Input.Tables;

namespace GpuCea.Input.Records;

/// <summary>Recognises columns that record deaths.</summary>
internal static class DeathRecords
{
    public static bool MayBeOne(string header) => Vocabulary.Death.IsMatch(header) || Vocabulary.Status.IsMatch(header);

    /// <summary>Whether a column says that somebody died, by its name and a value, or by a value alone.</summary>
    public static bool Shows(Values values, Column column) =>
        MayBeOne(column.Name)
        && column
            .Entries.Where((_, entry) => !values.IsMissing(column, entry, coded: true))
            .Any(entry =>
                Vocabulary.Death.IsMatch(column.Name)
                    ? Flag(column, entry) != false
                    : Vocabulary.DeathWord.IsMatch(entry.ToString())
            );

    /// <summary>Whether an entry says that the person is dead; null if it is no such flag.</summary>
    public static bool? Flag(Column column, Entry entry)
    {
        var asksIfAlive =
            column.Name.Contains("alive", StringComparison.OrdinalIgnoreCase)
            || column.Name.Contains("survived", StringComparison.OrdinalIgnoreCase);
        return Spelling.Fold(entry.ToString()) switch
        {
            "dead" or "died" or "death" or "deceased" => true,
            "alive" or "living" or "survived" or "censored" => false,
            "1" or "1.0" or "yes" or "y" or "true" => !asksIfAlive,
            "0" or "0.0" or "no" or "n" or "false" => asksIfAlive,
            _ => null,
        };
    }

    /// <summary>A doubt, where a flag or a status beside data.died says that someone died whom that leaves alive.</summary>
    public static Finding? Unrecorded(Values values, Roster roster, Column column, DaysOfDeath deaths)
    {
        var isFlag =
            Vocabulary.Death.IsMatch(column.Name)
            && values.Present(column).All(entry => Flag(column, column.Entries[entry]) is not null);
        if (!isFlag && !Vocabulary.Status.IsMatch(column.Name))
        {
            return null;
        }

        bool SaysDead(Entry entry) =>
            isFlag
                ? Flag(column, entry) == true
                : Spelling.Fold(entry.ToString()) is "dead" or "died" or "death" or "deceased";
        var said = roster.PerPerson(column, [.. column.Entries.Select(entry => SaysDead(entry) ? 1 : double.NaN)], "");
        List<int> people =
        [
            .. Enumerable.Range(0, said.Length).Where(person => said[person] == 1 && double.IsNaN(deaths.Days[person])),
        ];
        return people.Count == 0
            ? null
            : Codes
                .UndatedDeaths.At(
                    values.Table.Place(roster.RowOf(people[0], column), column),
                    $"it says that {Spelling.Count(people.Count, "person", "people")} died for whom data.died has no death, so they are "
                        + "counted as alive. Fill in when each died; an estimate is better than none."
                )
                .About("data.died");
    }

    public static Finding Unused(Table table, Column column) =>
        Codes
            .UnusedDeaths.At(
                table.Place(column),
                "it seems to record deaths, and is not used, so the dead are imputed as if they were alive. "
                    + $"That can reverse the decision. Under [data], add died = \"{column.Name}\", "
                    + "or a column with each death's months after baseline."
            )
            .About("data.died")
            .SettledBy($"data.died={Override.Quoted(column.Name)}");
}
