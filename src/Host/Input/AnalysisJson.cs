using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using GpuCea.Input.Keys;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;

namespace GpuCea.Input;

/// <summary>A resolved analysis as a JSON object with the analysis file's own keys.</summary>
internal static class AnalysisJson
{
    public static AnalysisFile Read(JsonElement json, string source) =>
        ToSetting(json, new Origin(source)) is TableSetting root
            ? new(root, Environment.CurrentDirectory)
            : throw Codes.BadRun.Error(source, "the analysis in it is damaged. Fit it again.");

    public static void Write(Utf8JsonWriter json, Analysis analysis) => Write(json, AnalysisKeys.Settings(analysis));

    public static string Text(Setting value) => Text(json => Write(json, value));

    public static string Text(Action<Utf8JsonWriter> write, bool indented = false)
    {
        var bytes = new ArrayBufferWriter<byte>(1024);
        using (
            var json = new Utf8JsonWriter(
                bytes,
                new()
                {
                    Indented = indented,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            write(json);
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    public static void Write(Utf8JsonWriter json, Setting value)
    {
        switch (value)
        {
            case TableSetting table:
                json.WriteStartObject();
                foreach (var (key, inner) in table.Entries)
                {
                    json.WritePropertyName(key);
                    Write(json, inner);
                }

                json.WriteEndObject();
                break;
            case ListSetting list:
                json.WriteStartArray();
                foreach (var item in list.Items)
                {
                    Write(json, item);
                }

                json.WriteEndArray();
                break;
            case NumberSetting number:
                json.WriteNumberValue(number.Value);
                break;
            case FlagSetting flag:
                json.WriteBooleanValue(flag.Value);
                break;
            default:
                json.WriteStringValue(value.ToString());
                break;
        }
    }

    private static Setting ToSetting(JsonElement json, Origin origin)
    {
        switch (json.ValueKind)
        {
            case JsonValueKind.Object:
                var table = new TableSetting([], origin);
                foreach (var property in json.EnumerateObject())
                {
                    table.Entries[property.Name] = ToSetting(property.Value, origin);
                }

                return table;
            case JsonValueKind.Array:
                return new ListSetting([.. json.EnumerateArray().Select(item => ToSetting(item, origin))], origin);
            case JsonValueKind.Number:
                return new NumberSetting(json.GetDouble(), origin);
            case JsonValueKind.True or JsonValueKind.False:
                return new FlagSetting(json.GetBoolean(), origin);
            default:
                return new TextSetting(json.GetString() ?? "", origin);
        }
    }
}
