using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Files;

/// <summary>Turns a file with a row for each value into one with a row for each person, or for each of their visits.</summary>
internal sealed class Pivot
{
    // More names than this are notes or codes, of which only those that the analysis names are worth a column.
    private const int MostUnnamed = 200;

    private readonly KeyedTable source;
    private readonly Table table;
    private readonly IReadOnlySet<string> named;
    private readonly Errors errors = new();

    // Each of the file's rows' new row, or −1; and each new row's first in the file.
    private readonly int[] groupOf;
    private readonly List<int> firstRows = [];

    private Pivot(KeyedTable source, IReadOnlySet<string> named)
    {
        this.source = source;
        this.named = named;
        table = source.Table;
        groupOf = new int[table.RowCount];
        var groups = new Dictionary<long, int>();
        for (var row = 0; row < groupOf.Length; row++)
        {
            var key = Joiner.KeyOf(source.PersonOf[row], source.VisitOf[row]);
            if (source.PersonOf[row] != KnownIds.Stranger && groups.TryAdd(key, groups.Count))
            {
                firstRows.Add(row);
            }

            groupOf[row] = groups.GetValueOrDefault(key, -1);
        }
    }

    /// <summary>The file as it stands, unless it has <c>names_from</c>.</summary>
    /// <param name="source">The file.</param>
    /// <param name="spec">Its keys.</param>
    /// <param name="named">The columns that the analysis names. Any other that cannot be made is left out.</param>
    public static KeyedTable Of(KeyedTable source, RecordsSpec spec, IReadOnlySet<string> named) =>
        spec.NamesFrom is null ? source : new Pivot(source, named).Apply(spec);

    private KeyedTable Apply(RecordsSpec spec)
    {
        var names = table.Named(spec.NamesFrom!, "names_from");
        var values = Errors.Each(spec.ValuesFrom, name => table.Named(name, "values_from"));
        table.RefuseFailures(names);
        Limits.Require(table.Place(names), (names.Entries.Count - 1L) * values.Count, Limits.Columns, "new columns");
        var levels = new Values(table, [], null).Levels(names, coded: false);
        var rowsOf = table.RowsWhere(row => groupOf[row] >= 0).ToLookup(row => levels.OfEntry[names[row]]);
        RefuseNameless(rowsOf[double.NaN], names, values);

        int[] first = [.. firstRows];
        Column AtFirst(Column column) => Column.Taken(column.Name, new(table, column, first));
        var keys = source.Keys.ToDictionary(key => key, AtFirst);
        var others = table.Columns.Except([names, .. values]).Select(own => keys.GetValueOrDefault(own) ?? Shared(own));
        List<Column> columns = [.. others.OfType<Column>()];
        List<string> headers = [.. columns.Select(column => column.Name)];
        foreach (var (level, name) in levels.Codes.Index())
        {
            foreach (var value in values)
            {
                headers.Add(values.Count == 1 ? name : $"{value.Name}_{name}");
                if (named.Contains(headers[^1]) || levels.Names.Count <= MostUnnamed)
                {
                    Limits.Require(table.File, (long)columns.Count * first.Length, Limits.Cells, "cells");
                    columns.AddRange(Made(headers[^1], names, value, rowsOf[level]));
                }
            }
        }

        errors.ThrowIfAny();
        int[] OfGroups(IReadOnlyList<int> byRow) => Array.ConvertAll(first, row => byRow[row]);
        return new(
            table.With(headers, columns, OfGroups(table.RowNumbers)),
            [.. source.Keys.Select(key => keys[key])],
            AtFirst(source.Id),
            source.Time is null ? null : keys[source.Time],
            OfGroups(source.PersonOf),
            OfGroups(source.VisitOf)
        );
    }

    private void RefuseNameless(IEnumerable<int> rows, Column names, List<Column> values)
    {
        const string Fault = "the row has a value, and does not say of what. Fill this in, or delete the row.";
        foreach (var row in rows.Where(row => values.Exists(value => !value.At(row).IsMissing)))
        {
            errors.Add(Codes.BadCell, table.Place(names), () => table.Error(row, names, Fault));
        }
    }

    private int[] NoRows() => [.. Enumerable.Repeat(-1, firstRows.Count)];

    // None, where somebody has it twice and the analysis has no use for it.
    private IEnumerable<Column> Made(string name, Column names, Column value, IEnumerable<int> rows)
    {
        var rowOf = NoRows();
        foreach (var row in rows)
        {
            if (rowOf[groupOf[row]] is var earlier && earlier < 0)
            {
                rowOf[groupOf[row]] = row;
                continue;
            }

            if (!named.Contains(name))
            {
                return [];
            }

            var remedy = source.Time is null
                ? $"; or if the file has visits, name their column as time {table.Beside}"
                : "";
            string Fault() =>
                $"{source.Whose(row)} has {names.At(row)} twice, here and on {table.RowOf(earlier, names)}. "
                + $"Keep one, or pick it with where{remedy}.";
            errors.Add(Codes.BadCell, table.Place(names), () => table.Error(row, names, Fault()));
        }

        return [Column.Taken(name, new(table, value, rowOf))];
    }

    // A column such as the arm stays, if the rows that become one agree on it.
    private Column? Shared(Column column)
    {
        var rowOf = NoRows();
        string?[] folded =
        [
            .. column.Entries.Select(entry => entry.IsMissing ? null : Spelling.Fold(entry.ToString())),
        ];
        for (var row = 0; row < groupOf.Length; row++)
        {
            if (groupOf[row] < 0 || folded[column[row]] is null)
            {
                continue;
            }

            var earlier = rowOf[groupOf[row]] = rowOf[groupOf[row]] < 0 ? row : rowOf[groupOf[row]];
            if (folded[column[earlier]] != folded[column[row]])
            {
                if (!named.Contains(column.Name))
                {
                    return null;
                }

                RefuseDiffering(column, row, earlier);
            }
        }

        return Column.Taken(column.Name, new(table, column, rowOf));
    }

    private void RefuseDiffering(Column column, int row, int earlier)
    {
        string Fault() =>
            $"{source.Whose(row)} has {column.At(row)} here and {column.At(earlier)} on {table.RowOf(earlier, column)}, "
            + $"and names_from makes one row of the two. Correct one, or add {column.Name} to values_from.";
        errors.Add(Codes.BadCell, table.Place(column), () => table.Error(row, column, Fault()));
    }
}
