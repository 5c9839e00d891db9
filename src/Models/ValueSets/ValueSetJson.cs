using System.Text.Json;
using System.Text.Json.Nodes;

namespace GpuCea.Models.ValueSets;

/// <summary>A value set as compact JSON, by which a run keeps the user's own.</summary>
internal static class ValueSetJson
{
    public static string ToJson(this ValueSet set) =>
        new JsonObject
        {
            ["name"] = set.Name,
            ["citation"] = set.Citation,
            ["instrument"] = set.Instrument,
            ["dimensions"] = Texts(set.Dimensions),
            ["levels"] = new JsonArray([.. set.Levels.Select(count => (JsonNode)count)]),
            ["covariates"] = Texts(set.Covariates),
            ["strata"] = new JsonArray([.. set.Strata.Select(Node)]),
        }.ToJsonString();

    /// <exception cref="JsonException">The text is not what <see cref="ToJson"/> writes.</exception>
    public static ValueSet Parse(string json)
    {
        using var document = JsonDocument.Parse(json);
        try
        {
            var set = document.RootElement;
            int[] levels = [.. set.GetProperty("levels").EnumerateArray().Select(count => count.GetInt32())];
            Stratum Read(JsonElement stratum) =>
                new(
                    stratum.Texts("keys"),
                    stratum.TryGetProperty("decrements", out var decrements)
                        ? Scorer.Additive(levels, decrements.Numbers())
                        : Scorer.Tabulated(levels, stratum.GetProperty("values").Numbers())
                );

            return new ValueSet(
                set.Text("name"),
                set.Text("citation"),
                set.Text("instrument"),
                set.Texts("dimensions"),
                set.Texts("covariates"),
                [.. set.GetProperty("strata").EnumerateArray().Select(Read)]
            );
        }
        catch (Exception fault) when (ShowsDamage(fault))
        {
            throw new JsonException("The stored value set is damaged.", fault);
        }
    }

    public static string Text(this JsonElement owner, string key) => owner.GetProperty(key).GetString() ?? "";

    public static double[] Numbers(this JsonElement array) =>
        [.. array.EnumerateArray().Select(number => number.GetDouble())];

    private static JsonObject Node(Stratum stratum)
    {
        var numbers = new JsonArray([.. stratum.Scorer.Numbers.Select(number => (JsonNode)number)]);
        return new()
        {
            ["keys"] = Texts(stratum.Keys),
            [stratum.Scorer.IsAdditive ? "decrements" : "values"] = numbers,
        };
    }

    private static bool ShowsDamage(Exception fault) =>
        fault
            is KeyNotFoundException
                or InvalidOperationException
                or FormatException
                or ArgumentException
                or OverflowException;

    private static string[] Texts(this JsonElement owner, string key) =>
        [.. owner.GetProperty(key).EnumerateArray().Select(text => text.GetString() ?? "")];

    private static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);
}
