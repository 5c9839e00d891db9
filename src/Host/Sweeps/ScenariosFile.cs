using System.Text.Json;
using GpuCea.Input;
using GpuCea.Models.Analyses;
using GpuCea.Storage;

namespace GpuCea.Sweeps;

/// <summary>
/// What a sweep's scenarios are. Each keeps only the sections of its analysis that differ from the first's.
/// </summary>
internal static class ScenariosFile
{
    public const string Name = "scenarios.json";

    public static void Write(string path, Sweep sweep) => StoredJson.Write(path, json =>
        {
            json.WriteStrings("keys", sweep.Keys);
            json.WriteObjects("axes", sweep.Axes, axis =>
            {
                json.WriteString("key", axis.Key);
                json.WriteStrings("values", axis.Values);
                json.WriteNumbers("numbers", axis.Numbers ?? []);
            });
            var common = Element(sweep.Scenarios[0].Scenario.Analysis with { Mnar = null });
            json.WritePropertyName("analysis");
            common.WriteTo(json);
            if (sweep.BaseCase is { } baseCase)
            {
                json.WriteStartObject("base_case");
                json.WriteNumber("fit", baseCase.Fit + 1);
                WriteDifferences(json, baseCase.Analysis, common);
                json.WriteEndObject();
            }

            json.WriteObjects(
                "scenarios",
                sweep.Scenarios.Select(result => result.Scenario).Where(scenario => !scenario.IsAverage),
                scenario =>
                {
                    json.WriteString("name", scenario.Name);
                    json.WriteStrings("values", scenario.Values);
                    json.WriteNumber("fit", scenario.Fit + 1);
                    json.WriteIfAny("weight", scenario.Weight);
                    WriteDifferences(json, scenario.Analysis, common);
                    json.FlushIfLarge();
                }
            );
        });

    public static (string[] Keys, Axis[] Axes, Scenario[] Scenarios, BaseCase? BaseCase) Read(string path)
    {
        var stored = StoredJson.Read(path);
        Analysis Resolve(JsonElement own) =>
            AnalysisJson
                .Read(
                    JsonElement.Parse(
                        StoredJson.ToText(json =>
                        {
                            json.WriteStartObject();
                            foreach (
                                var section in own.EnumerateObject()
                                    .Concat(stored.GetProperty("analysis").EnumerateObject())
                                    .DistinctBy(section => section.Name)
                            )
                            {
                                section.WriteTo(json);
                            }

                            json.WriteEndObject();
                        })
                    ),
                    path
                )
                .Resolve();

        return (
            stored.Strings("keys"),
            stored.Items("axes", axis => new Axis(
                axis.Text("key"),
                axis.Strings("values"),
                axis.Numbers("numbers") is [_, ..] numbers ? numbers : null
            )),
            stored.Items("scenarios", scenario => new Scenario(
                scenario.Text("name"),
                scenario.Strings("values"),
                Resolve(scenario.GetProperty("analysis")),
                scenario.Integer("fit") - 1
            )
            {
                Weight = scenario.TryGetProperty("weight", out var weight) ? weight.GetDouble() : null,
            }),
            stored.TryGetProperty("base_case", out var filed)
                ? new BaseCase(Resolve(filed.GetProperty("analysis")), filed.Integer("fit") - 1)
                : null
        );
    }

    private static void WriteDifferences(Utf8JsonWriter json, Analysis analysis, JsonElement common)
    {
        json.WriteStartObject("analysis");
        foreach (var section in Element(analysis).EnumerateObject())
        {
            if (!common.TryGetProperty(section.Name, out var same) || same.GetRawText() != section.Value.GetRawText())
            {
                section.WriteTo(json);
            }
        }

        json.WriteEndObject();
    }

    private static JsonElement Element(Analysis analysis) =>
        JsonElement.Parse(StoredJson.ToText(json => AnalysisJson.Write(json, analysis)));
}
