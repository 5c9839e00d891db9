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
