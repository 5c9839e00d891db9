using GpuCea.Input.Drafts;
using GpuCea.Input.Tables;

namespace GpuCea.Input.Records;

/// <summary>Gives the errors of a column's cells the change that would settle them, where the cell shows which.</summary>
internal static class CellRemedies
{
    /// <summary>What a column holds.</summary>
    public enum Kind
    {
        Score,
        Amount,
        Logged,
    }

    /// <summary>Reads a column, and adds their remedies to any errors.</summary>
    public static T Around<T>(Values values, Column column, Kind kind, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException refusal)
        {
            var table = values.Table;
            var places = refusal.Findings.Select(error => error.Row).ToHashSet();
            var rows = table.RowsWhere(row => places.Contains(table.Place(row, column).Row));
            Finding Settled(Finding error) =>
                error.Row is not null
                && rows.FindIndex(row => table.Place(row, column).Row == error.Row) is >= 0 and var at
                    ? WithRemedy(error, values, column, rows[at], kind)
                    : error;
            throw new InputException([.. refusal.Findings.Select(Settled)]);
        }
    }

    private static Finding WithRemedy(Finding error, Values values, Column column, int row, Kind kind)
    {
        var (cell, number) = (column.At(row), values.Stated(column, column[row]));
        var text = cell.ToString();
        Finding Saying(string message) => error.Reworded($"{values.Table.Place(row, column)}: {message}");
        if (kind is not Kind.Score && Ranges.Of(cell) is not null)
        {
            return Saying($"\"{text}\" is not a number, but a range. {Ranges.Advice}")
                .About("data.ranges")
                .SettledBy(Ranges.Remedy);
        }

        if (kind is not Kind.Logged && Vocabulary.SaysDead(text))
        {
            return Saying(
                    $"\"{text}\" is not a number, and seems to mean that the person is dead. "
                        + $"If so, add dead_codes = [{TomlText.Quoted(text)}] under [data]."
                )
                .About("data.dead_codes")
                .SettledBy($"data.dead_codes+={TomlText.Quoted(text)}");
        }

        return MissingCodes.IsCommon(number) ? error.SettledBy(MissingCodes.Declaration(number, column.Name))
            : Labels.MeanMissing(text) ? error.SettledBy($"data.missing+={TomlText.Quoted(text)}")
            : error;
    }
}
