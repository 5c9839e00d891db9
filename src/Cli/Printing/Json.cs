using System.Buffers;
using System.Text;
using System.Text.Json;

namespace GpuCea.Cli.Printing;

/// <summary>Writes the members of JSON objects. What is undefined is null.</summary>
internal static class Json
{
    /// <summary>An object on a line of its own, in ASCII, so that no code page can change it.</summary>
    public static string Line(Action<Utf8JsonWriter> members)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan) + "\n";
    }

    public static Utf8JsonWriter Add(this Utf8JsonWriter json, string name, string? text)
    {
        json.WriteString(name, text);
        return json;
    }

    public static Utf8JsonWriter Add(this Utf8JsonWriter json, string name, bool flag)
    {
        json.WriteBoolean(name, flag);
        return json;
    }

    public static Utf8JsonWriter Add(this Utf8JsonWriter json, string name, double? number)
    {
        if (number is { } value && double.IsFinite(value))
        {
            json.WriteNumber(name, value);
        }
        else
        {
            json.WriteNull(name);
        }

        return json;
    }

    public static Utf8JsonWriter Add(this Utf8JsonWriter json, string name, IEnumerable<string> texts) =>
        json.Array(name, texts, json.WriteStringValue);

    public static Utf8JsonWriter Add(this Utf8JsonWriter json, string name, IEnumerable<double> numbers) =>
        json.Array(name, numbers, json.WriteNumberValue);

    public static Utf8JsonWriter Object(this Utf8JsonWriter json, string name, Action members)
    {
        json.WriteStartObject(name);
        members();
        json.WriteEndObject();
        return json;
    }

    public static Utf8JsonWriter Objects<T>(
        this Utf8JsonWriter json,
        string name,
        IEnumerable<T> items,
        Action<T> members
    ) => json.Array(name, items, item =>
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        });

    private static Utf8JsonWriter Array<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
        return json;
    }
}
