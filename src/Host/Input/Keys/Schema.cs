using System.Text.Encodings.Web;
using System.Text.Json;

namespace GpuCea.Input.Keys;

/// <summary>The analysis file's keys as a JSON Schema, of draft 7, which editors know best.</summary>
internal static class Schema
{
    private const string Sweep = """
        "description": "What `gpucea sweep` varies: each key's dotted path, with a list of values or a range.",
        "type": "object",
        "properties": {
          "scenario": {
            "description": "Named scenarios, each with the keys that it changes.",
            "type": "array",
            "items": {
              "type": "object",
              "required": ["name"],
              "properties": {
                "name": { "description": "Its name in the results.", "type": ["string", "number"] },
                "weight": { "description": "Its share of the averaged scenario.", "type": "number", "minimum": 0 }
              }
            }
          }
        }
        """;

    public static string Text()
    {
        var sections = AnalysisKeys.Sections.Select(section =>
            section.Value.Header.StartsWith("[[", StringComparison.Ordinal)
                ? $$""" "{{section.Key}}": { "type": "array", "items": { {{Of(section.Value)}} } } """
                : $$""" "{{section.Key}}": { {{Of(section.Value)}} } """
        );
        var schema = $$"""
            {
              "$schema": "http://json-schema.org/draft-07/schema#",
              "title": "GpuCea analysis",
              "type": "object",
              "additionalProperties": false,
              "required": ["data", "cost"],
              "properties": { {{string.Join(", ", sections)}}, "{{AnalysisKeys.Sweep}}": { {{Sweep}} } }
            }
            """;
        return AnalysisJson.Text(JsonElement.Parse(schema).WriteTo, indented: true);
    }

    /// <summary>The members of one section's schema.</summary>
    public static string Of(KeyTable section)
    {
        var required = section
            .Keys.Values.Where(key => key.Required is not null)
            .Select(key => Quoted(key.Name))
            .ToList();
        var others = section.OtherKeys is { } help ? $$"""{ "description": {{Quoted(help)}} }""" : "false";
        string?[] members =
        [
            $""" "title": {Quoted(section.Header)}, "type": "object", "additionalProperties": {others} """,
            required.Count == 0 ? null : $""" "required": [{string.Join(", ", required)}] """,
            $$""" "properties": { {{string.Join(", ", section.Keys.Values.Select(Of))}} } """,
        ];
        return string.Join(", ", members.OfType<string>());
    }

    private static string Of(Key key)
    {
        var newFit =
            key.IsSometimesFree ? "sometimes"
            : key.Affects.HasFlag(Affects.Model) ? "yes"
            : "no";
        string?[] members =
        [
            $""" "description": {Quoted(key.Help)} """,
            key.Shape.Schema(),
            key.Default is null ? null : $""" "default": {AnalysisJson.Text(key.Default)} """,
            key.Usual is null ? null : $""" "x-if-absent": {Quoted(key.Usual)} """,
            $""" "x-needs-new-fit": "{newFit}" """,
        ];
        return $$""" "{{key.Name}}": { {{string.Join(", ", members.OfType<string>())}} } """;
    }

    private static string Quoted(string text) =>
        $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
}
