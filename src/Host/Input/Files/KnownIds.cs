using GpuCea.Input.Records;
using GpuCea.Input.Tables;

namespace GpuCea.Input.Files;

/// <summary>The first file's people, among whom another file's ids are looked for.</summary>
internal sealed class KnownIds
{
    public const int Stranger = -1;

    private readonly string file;
    private readonly IReadOnlyList<string> ids;
    private readonly Dictionary<string, int> exactly;
    private Dictionary<string, int>? loosely;

    /// <param name="file">The first file's name.</param>
    /// <param name="ids">Its ids, by person.</param>
    public KnownIds(string file, IReadOnlyList<string> ids)
    {
        this.file = file;
        this.ids = ids;
        exactly = new Dictionary<string, int>(ids.Count);
        for (var person = 0; person < ids.Count; person++)
        {
            exactly[ids[person]] = person;
        }
    }

    public int Count => ids.Count;

    /// <summary>A file's ids as one column, once every row is known to have one.</summary>
    public static Column IdsOf(Table table, IEnumerable<string> names)
    {
        var parts = Errors.Each(names, name => table.Named(name, "id"));
        Errors.All(parts.Select(Action (part) => () => table.RequireOnEveryRow(part, "id")));
        return People.IdColumn(table, parts);
    }

    /// <summary>
    /// Excel drops the zeros of 007, and people type p7 for P7. Such an id is matched too, where only one person has it.
    /// </summary>
    public int PersonOf(string id) => exactly.TryGetValue(id, out var person) ? person : Loosely(id);

    /// <summary>Each entry's person, or <see cref="Stranger"/>. The rows that are not plainly somebody's are told of.</summary>
    public int[] Match(Table table, Column id, RowAccount account)
    {
        string[] written = [.. id.Entries.Select(entry => entry.ToString())];
        var personOf = Array.ConvertAll(written, PersonOf);
        var isRespelt = written.Zip(personOf, (own, person) => person != Stranger && ids[person] != own).ToArray();
        var strangers = new SomeRows(table, id, id, table.RowsWhere(row => personOf[id[row]] == Stranger));
        if (strangers.Count > 0 && strangers.Count == table.RowCount)
        {
            throw Codes.BadColumn.Error(
                table.Place(id),
                $"none of its ids is in {file}: it has \"{Spelling.Shorten(id.At(0).ToString())}\", and that has "
                    + $"\"{Spelling.Shorten(ids[0])}\". Name its column of ids as id {table.Beside}, "
                    + "or write them the same way."
            );
        }

        account.Tell(
            Codes.UnmatchedId,
            strangers,
            "id not in the first file",
            areKept: false,
            $"{file} does not have the id of {strangers}, so nothing there is counted. "
                + "Correct any that is mistyped; the rest are people who are not in the trial."
        );
        var respelt = new SomeRows(table, id, id, table.RowsWhere(row => isRespelt[id[row]]));
        account.Tell(
            Codes.RespeltIds,
            respelt,
            "id matched without its case or zeros",
            areKept: true,
            $"the id of {respelt} is matched to one in {file} that differs only by letter case or leading zeros."
        );
        return personOf;
    }

    private int Loosely(string id)
    {
        if (loosely is null)
        {
            loosely = new(ids.Count, StringComparer.OrdinalIgnoreCase);
            foreach (var (person, core) in ids.Select(AlikeIds.Core).Index())
            {
                loosely[core] = loosely.ContainsKey(core) ? Stranger : person;
            }
        }

        return loosely.GetValueOrDefault(AlikeIds.Core(id), Stranger);
    }
}
