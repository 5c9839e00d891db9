using System.Text.Json;

namespace GpuCea.App.Forms;

internal enum KeyKind
{
    Text,
    Number,
    Flag,
    Choice,
    Words,
    Numbers,

    /// <summary>Names with their values, which are typed as the file would have them.</summary>
    Table,

    /// <summary>Keys of its own, which get fields of their own.</summary>
    Section,
}

/// <summary>What the library's schema says of one key. Every form follows from it.</summary>
internal sealed record KeyInfo(string Name, KeyKind Kind, string Help, string? IfAbsent, IReadOnlyList<string> Choices)
{
    private static readonly Dictionary<string, List<KeyInfo>> Sections = Read();

    /// <param name="section">Without the user's names: cost.log.</param>
    public static IReadOnlyList<KeyInfo> In(string section) => Sections.GetValueOrDefault(section) ?? [];

    public static KeyInfo Of(string section, string name) =>
        In(section).FirstOrDefault(key => key.Name == name) ?? new(name, KeyKind.Text, "", null, []);

    private static Dictionary<string, List<KeyInfo>> Read()
    {
        var sections = new Dictionary<string, List<KeyInfo>>();
        void Add(string path, JsonElement keys)
        {
            sections[path] = [.. keys.EnumerateObject().Select(key => Of(key.Name, key.Value))];
            foreach (var key in keys.EnumerateObject())
            {
                if (KeysOf(key.Value) is { } inner)
                {
                    Add(path == "" ? key.Name : $"{path}.{key.Name}", inner);
                }
            }
        }

        Add("", JsonElement.Parse(TrialAnalysis.Schema).GetProperty("properties"));
        return sections;
    }

    private static JsonElement? Member(JsonElement schema, string name) =>
        schema.TryGetProperty(name, out var member) ? member : null;

    private static JsonElement? KeysOf(JsonElement schema) => Member(Member(schema, "items") ?? schema, "properties");

    private static KeyInfo Of(string name, JsonElement schema)
    {
        IEnumerable<JsonElement> Forms(JsonElement each) =>
            Member(each, "anyOf") is { } any ? any.EnumerateArray().SelectMany(Forms) : [each];
        List<JsonElement> forms = [.. Forms(schema)];
        List<string> types = [.. forms.Select(form => Member(form, "type")?.ToString() ?? "")];
        List<string> words =
        [
            .. forms.SelectMany(form => Member(form, "enum")?.EnumerateArray().Select(word => word.ToString()) ?? []),
        ];
        var isNumeric = types.Contains("number") || types.Contains("integer");
        var kind =
            KeysOf(schema) is not null ? KeyKind.Section
            : types.Exists(type => type.Contains("object")) ? KeyKind.Table
            : types.Contains("array")
                ? isNumeric ? KeyKind.Numbers
                    : KeyKind.Words
            : isNumeric ? KeyKind.Number
            : words.Count > 0 ? KeyKind.Choice
            : types is ["boolean"] ? KeyKind.Flag
            : KeyKind.Text;
        var ifAbsent = (Member(schema, "x-if-absent") ?? Member(schema, "default")) is { } usual
            ? Typing.Shown(usual)
            : null;
        var help = Member(schema, "description")?.GetString() ?? "";
        return new(
            name,
            kind,
            help.Replace("`", ""),
            ifAbsent?.Replace("`", ""),
            types.Contains("boolean") ? ["true", "false", .. words] : words
        );
    }
}
