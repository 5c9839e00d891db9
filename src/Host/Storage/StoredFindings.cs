using System.Text.Json;

namespace GpuCea.Storage;

/// <summary>Findings as a run's JSON files keep them.</summary>
internal static class StoredFindings
{
    public const string Key = "findings";

    public static void WriteFindings(this Utf8JsonWriter json, string name, IEnumerable<Finding> findings) =>
        json.WriteObjects(name, findings, finding => Write(json, finding));

    /// <summary>The findings of an object that has them, or else those of its earlier list of warnings.</summary>
    public static Finding[] Findings(this JsonElement parent) =>
        parent.Items(parent.TryGetProperty(Key, out _) ? Key : "warnings", Read);

    public static Finding Read(JsonElement json)
    {
        if (json.ValueKind is JsonValueKind.String)
        {
            return EarlierWarnings.Read(json.GetString()!);
        }

        string? Text(string name) => json.TryGetProperty(name, out var text) ? text.GetString() : null;
        int? Number(string name) => json.TryGetProperty(name, out var number) ? number.GetInt32() : null;
        var severity = Enum.GetValues<Severity>().First(each => NameOf(each) == json.Text("severity"));
        // A later release of the same format may know more codes.
        var kind = Codes.Named(json.Text("code")) ?? new FindingKind(json.Text("code"), severity, Topic.Input);
        return kind.Says(json.Text("message"))
            .As(severity)
            .About(Text("key"))
            .At(new Place(Text("file"), Text("column"), Number("row"), Number("line")))
            .SettledBy(json.TryGetProperty("remedy", out _) ? json.Strings("remedy") : []);
    }

    public static string NameOf(Severity severity) =>
        severity switch
        {
            Severity.Error => "error",
            Severity.Doubt => "doubt",
            Severity.Note => "note",
        };

    private static void Write(Utf8JsonWriter json, Finding finding)
    {
        json.WriteString("severity", NameOf(finding.Severity));
        json.WriteString("code", finding.Code);
        json.WriteIfAny("key", finding.Key);
        json.WriteIfAny("file", finding.File);
        json.WriteIfAny("line", finding.Line);
        json.WriteIfAny("row", finding.Row);
        json.WriteIfAny("column", finding.Column);
        json.WriteString("message", finding.Message);
        if (finding.Remedy.Count > 0)
        {
            json.WriteStrings("remedy", finding.Remedy);
        }
    }
}
