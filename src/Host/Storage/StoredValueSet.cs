using System.Text.Json;
using GpuCea.Models.ValueSets;

namespace GpuCea.Storage;

/// <summary>A user's own value set as a run keeps it, under the name that its analysis gives it.</summary>
internal static class StoredValueSet
{
    public static void Write(Utf8JsonWriter json, string key, ValueSet set)
    {
        json.WriteStrings("names", [key, set.Name, set.Citation, set.Instrument]);
        json.WriteStrings("dimensions", set.Dimensions);
        json.WriteArray("levels", set.Levels, json.WriteNumberValue);
        json.WriteStrings("covariates", set.Covariates);
        json.WriteObjects("strata", set.Strata, stratum =>
        {
            json.WriteStrings("keys", stratum.Keys);
            json.WriteNumbers(stratum.Scorer.IsAdditive ? "decrements" : "values", [.. stratum.Scorer.Numbers]);
            json.FlushIfLarge();
        });
    }

    public static KeyValuePair<string, ValueSet> Read(JsonElement json)
    {
        var (names, levels) = (json.Strings("names"), json.Items("levels", count => count.GetInt32()));
        Stratum Stratum(JsonElement own) =>
            new(
                own.Strings("keys"),
                own.TryGetProperty("values", out var values)
                    ? Scorer.Tabulated(levels, values.Numbers())
                    : Scorer.Additive(levels, own.Numbers("decrements"))
            );
        return new(
            names[0],
            new ValueSet(
                names[1],
                names[2],
                names[3],
                json.Strings("dimensions"),
                json.Strings("covariates"),
                json.Items("strata", Stratum)
            )
        );
    }
}
