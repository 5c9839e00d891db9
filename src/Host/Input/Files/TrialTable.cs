using GpuCea.Input.Expressions;
using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Files;

/// <summary>Reads the first file and its joins as one table.</summary>
internal sealed class TrialTable
{
    private readonly DataSpec data;
    private readonly UserFiles files;
    private readonly RowAccount account;
    private readonly HashSet<string> named;
    private readonly List<string> events;
    private readonly VisitKeys visits;

    private TrialTable(Analysis analysis, UserFiles files, RowAccount account)
    {
        data = analysis.Data;
        this.files = files;
        this.account = account;
        named = NamedColumns.Of(analysis);
        events = [.. data.Died, .. analysis.Costs.SelectMany(NamedColumns.Until)];
        visits = new VisitKeys(data);
    }

    public static Table Read(Analysis analysis, UserFiles files, RowAccount account) =>
        new TrialTable(analysis, files, account).Read();

    private Table Read()
    {
        var table = Read(new NamedFile(data, Table.First), []);
        if (data is { NamesFrom: null, Joins: [] })
        {
            return table;
        }

        var id = KnownIds.IdsOf(table, data.IdColumns);
        Limits.Require(table.File, id.Entries.Count - 1, Limits.People, "people");
        var (ids, personOf) = People.Sorted(id);
        var time = TimeOf(table, data, id);
        var first = Pivoted(KeyedTable.Of(table, data.IdColumns, id, personOf, time, visits), data);
        if (data.Joins.Count == 0)
        {
            return first.Table;
        }

        var known = new KnownIds(table.File, ids);
        return Joiner.Join(first, Errors.Each(data.Joins, join => Keyed(join, known)), data.Time, visits);
    }

    private Table Read(NamedFile file, IEnumerable<string?> ownKeys)
    {
        var spec = (RecordsSpec)file.Spec;
        var own = ownKeys
            .Append(spec.NamesFrom)
            .Concat(spec.ValuesFrom)
            .Concat(RowFilter.ColumnsOf(spec.Where))
            .OfType<string>();
        var table = files.Read(file, new HashSet<string>(named.Concat(own), StringComparer.OrdinalIgnoreCase));
        if (spec.Where is null)
        {
            return table;
        }

        var id = KnownIds.IdsOf(table, spec is JoinSpec { Id: [_, ..] ids } ? ids : data.IdColumns);
        var filter = new RowFilter(
            new Values(table, data.Missing, data.Decimal, data.MissingIn),
            spec.Where,
            id,
            account
        );
        filter.TellOfUntaken([], account);
        return filter.Taken() is { RowCount: > 0 } taken
            ? taken
            : throw new InputException(
                Codes
                    .BadKey.At(new(table.File), $"{file.Section}.where is true of no row. Correct it.")
                    .About($"{file.Section}.where")
            );
    }

    private KeyedTable Keyed(JoinSpec join, KnownIds known)
    {
        var table = Read(NamedFile.Of(join), [.. join.Id, join.Time]);
        var idNames = join.Id.Count > 0 ? join.Id : data.IdColumns;
        var id = KnownIds.IdsOf(table, idNames);
        var personOf = known.Match(table, id, account);
        var keyed = Pivoted(KeyedTable.Of(table, idNames, id, personOf, TimeOf(table, join, id), visits), join);
        if (join.NamesFrom is null && keyed.Time is null && table.RowCount < known.Count)
        {
            new EventRows(keyed, named, account).TellOfUndatedDeaths(data.Died, known.Count);
        }

        return keyed with
        {
            Table = WithoutSkipped(keyed, join),
        };
    }

    private Column? TimeOf(Table table, RecordsSpec spec, Column id) =>
        spec.Visit is { } visit
            ? Column.Of(
                data.Time!,
                table.RowCount,
                _ => new(visit),
                new(table, id, [.. Enumerable.Range(0, table.RowCount)])
            )
        : spec is JoinSpec { Time: { } own } ? table.Named(own, "time")
        : data.Time is { } usual && table.Has(usual) ? table.Named(usual, "time")
        : null;

    private KeyedTable Pivoted(KeyedTable file, RecordsSpec spec)
    {
        var pivoted = Pivot.Of(file, spec, named);
        new EventRows(pivoted, named, account).Tell(spec.NamesFrom is null ? [] : events);
        return pivoted;
    }

    // A file's own id or time may share its name with something else in the first, and REDCap's repeats are the first's.
    private Table WithoutSkipped(KeyedTable file, JoinSpec join)
    {
        var table = file.Table;
        Errors.All(
            join.Skip.Where(name => !table.Headers.Any(header => Spelling.Same(header, name)))
                .Select(Action (name) => () => table.Named(name, "skip"))
        );
        IEnumerable<string> skipped = [.. join.Skip, .. data.IdColumns, data.Time ?? ""];
        bool IsJoined(string name) =>
            !skipped.Any(other => Spelling.Same(other, name)) && !Redcap.IsInstance(name) && !Redcap.IsInstrument(name);
        return table.With(
            [.. table.Headers.Where(IsJoined)],
            [.. table.Columns.Where(column => IsJoined(column.Name))],
            table.RowNumbers
        );
    }
}
