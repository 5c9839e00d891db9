using GpuCea.Models.Trials;

namespace GpuCea.Storage;

/// <summary>Which rows of the user's files each cell came from, and which columns were not used. It holds no values.</summary>
internal static class OriginsFile
{
    public const string Name = "origins.json";

    public static void Write(Origins origins, string path) => StoredJson.Write(path, json =>
        {
            // Most outcomes share their rows at a visit, and most lists have one row for each person.
            var places = new OrderedDictionary<FileRows, int>(new SameRows());
            int PlaceOf(FileRows rows) => places.TryAdd(rows, places.Count) ? places.Count - 1 : places[rows];
            json.WriteStrings("unused", origins.Unused);
            json.WriteObjects("outcomes", origins.Rows, outcome =>
            {
                json.WriteString("name", outcome.Key);
                json.WriteObjects("visits", outcome.Value, files =>
                    json.WriteIntegers("lists", Array.ConvertAll(files, PlaceOf))
                );
            });
            json.WriteObjects("lists", places.Keys, rows =>
            {
                json.WriteString("file", rows.File);
                json.WriteIntegers(
                    "people",
                    rows.People.SequenceEqual(Enumerable.Range(0, rows.Rows.Length)) ? [] : rows.People
                );
                json.WriteIntegers("rows", rows.Rows);
                json.FlushIfLarge();
            });
        });

    public static Origins Read(string path)
    {
        var json = StoredJson.Read(path);
        var lists = json.Items("lists", list =>
        {
            var rows = list.Integers("rows");
            var people = list.Integers("people") is [_, ..] listed ? listed : [.. Enumerable.Range(0, rows.Length)];
            return new FileRows(list.Text("file"), people, rows);
        });
        var cells = json.Items("outcomes", outcome =>
                KeyValuePair.Create(
                    outcome.Text("name"),
                    outcome.Items("visits", visit => Array.ConvertAll(visit.Integers("lists"), place => lists[place]))
                )
            )
            .ToDictionary();
        return new(json.Strings("unused"), () => cells);
    }

    private sealed class SameRows : IEqualityComparer<FileRows>
    {
        public bool Equals(FileRows? x, FileRows? y) =>
            x!.File == y!.File && x.Rows.AsSpan().SequenceEqual(y.Rows) && x.People.AsSpan().SequenceEqual(y.People);

        public int GetHashCode(FileRows obj) => HashCode.Combine(obj.File, obj.Rows.Length, obj.Rows[0], obj.Rows[^1]);
    }
}
