using GpuCea.Input.Drafts;
using GpuCea.Input.Expressions;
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
                    : Vocabulary.DeathWord.IsMatch(entry.TextLabel ?? entry.ToString())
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

    /// <summary>The entries of a flag or a status that say that their person is dead; none for any other column.</summary>
    public static List<int> Saying(Values values, Column column)
    {
        var isNamed = Vocabulary.Death.IsMatch(column.Name);
        if (!isNamed && !Vocabulary.Status.IsMatch(column.Name))
        {
            return [];
        }

        var isFlag = isNamed && values.Present(column).All(entry => Flag(column, column.Entries[entry]) is not null);
        bool SaysDead(Entry entry) =>
            isFlag ? Flag(column, entry) == true : Vocabulary.SaysDead(entry.TextLabel ?? entry.ToString());
        return [.. values.Present(column).Where(entry => SaysDead(column.Entries[entry]))];
    }

    /// <summary>The expression that is true of some entries.</summary>
    public static string Test(Column column, IEnumerable<int> entries) =>
        entries.Select(entry => Tokens.Literal(column.Entries[entry])).Distinct().ToList() switch
        {
            [var one] => $"{Tokens.Named(column.Name)} = {one}",
            var several => $"{Tokens.Named(column.Name)} in ({string.Join(", ", several)})",
        };
}
