using System.Text.Json;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Storage;

/// <summary>
/// Which rows of the user's files each cell came from, which columns were not used, and the files' own labels and
/// prices. It holds nobody's values.
/// </summary>
internal static class OriginsFile
{
    public const string Name = "origins.json";

    public static void Write(Origins origins, string path) => StoredJson.Write(path, json =>
        {
            // Most outcomes share their rows at a visit, and most lists have one row for each person.
            var places = new OrderedDictionary<FileRows, int>(new SameRows());
            int PlaceOf(FileRows rows) => places.TryAdd(rows, places.Count) ? places.Count - 1 : places[rows];
            json.WriteStrings("unused", origins.Unused);
            WriteLabels(json, origins.Labels);
            json.WriteObjects("logged_prices", origins.LoggedPrices, price => WritePrice(json, price));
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
        var origins = new Origins(json.Strings("unused"), () => cells);

        // Earlier runs end here.
        return json.TryGetProperty("labels", out var labels)
            ? origins with
            {
                Labels = ReadLabels(labels),
                LoggedPrices = json.Items("logged_prices", ReadPrice),
            }
            : origins;
    }

    private static void WriteLabels(Utf8JsonWriter json, Labelling labels)
    {
        void Write(string kind, IReadOnlyDictionary<string, string> named) => json.WriteObjects(kind, named, label =>
            {
                json.WriteString("name", label.Key);
                json.WriteString("label", label.Value);
            });

        json.WriteStartObject("labels");
        Write("arms", labels.Arms);
        Write("arms_by_code", labels.ArmsByCode);
        Write("visits", labels.Visits);
        Write("columns", labels.Columns);
        json.WriteEndObject();
    }

    private static Labelling ReadLabels(JsonElement json)
    {
        Dictionary<string, string> Read(string kind) =>
            json.Items(kind, label => KeyValuePair.Create(label.Text("name"), label.Text("label"))).ToDictionary();

        return new()
        {
            Arms = Read("arms"),
            ArmsByCode = Read("arms_by_code"),
            Visits = Read("visits"),
            Columns = Read("columns"),
        };
    }

    private static void WritePrice(Utf8JsonWriter json, UsedPrice used)
    {
        json.WriteString("code", used.Listed.Code);
        json.WriteOptional("unit_cost", used.Listed.UnitCost);
        json.WriteString("year", used.Listed.Year);
        json.WriteString("unit", used.Listed.Unit);
        json.WriteString("source", used.Listed.Source);
        json.WriteNumber("price", used.Price);
    }

    private static UsedPrice ReadPrice(JsonElement json) =>
        new(
            new(
                json.Text("code"),
                json.Optional("unit_cost"),
                json.Text("year"),
                json.Text("unit"),
                json.Text("source")
            ),
            json.Real("price")
        );

    private sealed class SameRows : IEqualityComparer<FileRows>
    {
        public bool Equals(FileRows? x, FileRows? y) =>
            x!.File == y!.File && x.Rows.AsSpan().SequenceEqual(y.Rows) && x.People.AsSpan().SequenceEqual(y.People);

        public int GetHashCode(FileRows obj) => HashCode.Combine(obj.File, obj.Rows.Length, obj.Rows[0], obj.Rows[^1]);
    }
}
