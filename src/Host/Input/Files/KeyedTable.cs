using GpuCea.Input.Tables;

namespace GpuCea.Input.Files;

/// <summary>A file whose rows are each known to be of a person, and perhaps of a visit.</summary>
/// <param name="Table">The file.</param>
/// <param name="Keys">Its columns of ids, and of visits.</param>
/// <param name="Id">Its ids, as one column.</param>
/// <param name="Time">Its visits; null where it has none.</param>
/// <param name="PersonOf">By row; <see cref="KnownIds.Stranger"/> for one that is left out.</param>
/// <param name="VisitOf">By row, one of the <see cref="VisitKeys"/>.</param>
internal sealed record KeyedTable(
    Table Table,
    IReadOnlyList<Column> Keys,
    Column Id,
    Column? Time,
    int[] PersonOf,
    int[] VisitOf
)
{
    public static KeyedTable Of(
        Table table,
        IEnumerable<string> idNames,
        Column id,
        int[] personOfEntry,
        Column? time,
        VisitKeys visits
    )
    {
        var visitOfEntry = time is null ? null : visits.Of(table, time);
        var (personOf, visitOf) = (new int[table.RowCount], new int[table.RowCount]);
        for (var row = 0; row < table.RowCount; row++)
        {
            personOf[row] = personOfEntry[id[row]];
            visitOf[row] = visitOfEntry?[time![row]] ?? VisitKeys.None;
        }

        List<Column> keys = [.. idNames.Select(name => table.Named(name, "id")).Append(time).OfType<Column>()];
        return new(table, keys, id, time, personOf, visitOf);
    }

    /// <summary>Whose a row is, as in "person 7 at visit 3m".</summary>
    public string Whose(int row) => $"person {Id.At(row)}" + (Time is null ? "" : $" at {Time.Name} {Time.At(row)}");
}
