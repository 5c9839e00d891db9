using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace GpuCea.Storage;

/// <summary>
/// Reads and writes a run's JSON files. JSON has no NaN or infinity, so NaN is null and an infinity is text.
/// </summary>
internal static class StoredJson
{
    public static void Write(string path, Action<Utf8JsonWriter> properties, bool indented = false)
    {
        using var file = File.Create(path);
        using var json = new Utf8JsonWriter(
            file,
            new()
            {
                Indented = indented,
                NewLine = "\n",
                Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            }
        );
        json.WriteStartObject();
        properties(json);
        json.WriteEndObject();
    }

    public static string ToText(Action<Utf8JsonWriter> write)
    {
        var bytes = new ArrayBufferWriter<byte>(4096);
        using (var json = new Utf8JsonWriter(bytes))
        {
            write(json);
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    /// <summary>The writer holds everything in memory until it is flushed.</summary>
    public static void FlushIfLarge(this Utf8JsonWriter json)
    {
        if (json.BytesPending > 1 << 15)
        {
            json.Flush();
        }
    }

    public static JsonElement Read(string path)
    {
        using var file = File.OpenRead(path);
        return JsonDocument.Parse(file).RootElement;
    }

    public static void WriteArray<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    public static void WriteObjects<T>(
        this Utf8JsonWriter json,
        string name,
        IEnumerable<T> items,
        Action<T> properties
    ) => json.WriteArray(name, items, item =>
        {
            json.WriteStartObject();
            properties(item);
            json.WriteEndObject();
        });

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string?> texts) =>
        json.WriteArray(name, texts, json.WriteStringValue);

    public static void WriteOptional(this Utf8JsonWriter json, string name, double? number)
    {
        if (number is { } value)
        {
            json.WriteNumber(name, value);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    public static void WriteIfAny(this Utf8JsonWriter json, string name, string? text)
    {
        if (text is not null)
        {
            json.WriteString(name, text);
        }
    }

    public static void WriteIfAny(this Utf8JsonWriter json, string name, double? number)
    {
        if (number is { } value)
        {
            json.WriteNumber(name, value);
        }
    }

    public static void WriteSeconds(this Utf8JsonWriter json, string name, double? seconds) =>
        json.WriteOptional(name, seconds is { } value ? Math.Round(value, 3) : null);

    public static void WriteNumbers(this Utf8JsonWriter json, string name, double[] numbers)
    {
        json.WritePropertyName(name);
        json.WriteNumbers(numbers);
    }

    public static void WriteNumbers(this Utf8JsonWriter json, double[] numbers)
    {
        json.WriteStartArray();
        foreach (var number in numbers)
        {
            json.WriteRealValue(number);
        }

        json.WriteEndArray();
    }

    /// <summary>Any double, finite or not.</summary>
    public static void WriteReal(this Utf8JsonWriter json, string name, double number)
    {
        json.WritePropertyName(name);
        json.WriteRealValue(number);
    }

    public static void WriteRealValue(this Utf8JsonWriter json, double number)
    {
        if (double.IsFinite(number))
        {
            json.WriteNumberValue(number);
        }
        else
        {
            json.WriteStringValue(double.IsNaN(number) ? null : number.ToString(CultureInfo.InvariantCulture));
        }
    }

    public static void WriteIntegers(this Utf8JsonWriter json, string name, IEnumerable<int> integers) =>
        json.WriteArray(name, integers, json.WriteNumberValue);

    /// <summary>Nothing where the value is null.</summary>
    public static void WriteObject<T>(this Utf8JsonWriter json, string name, T? value, Action<T> properties)
        where T : class
    {
        if (value is not null)
        {
            json.WriteStartObject(name);
            properties(value);
            json.WriteEndObject();
        }
    }

    public static T? ObjectIfAny<T>(this JsonElement parent, string name, Func<JsonElement, T> read)
        where T : class => parent.TryGetProperty(name, out var value) ? read(value) : null;

    public static double? NumberIfAny(this JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var value) ? value.GetDouble() : null;

    public static double Real(this JsonElement parent, string name) => Number(parent.GetProperty(name));

    public static bool Flag(this JsonElement parent, string name) => parent.GetProperty(name).GetBoolean();

    public static int[] Integers(this JsonElement parent, string name) => parent.Items(name, item => item.GetInt32());

    public static T[] Items<T>(this JsonElement parent, string name, Func<JsonElement, T> read)
    {
        var array = parent.GetProperty(name);
        var (items, next) = (new T[array.GetArrayLength()], 0);
        foreach (var item in array.EnumerateArray())
        {
            items[next++] = read(item);
        }

        return items;
    }

    public static string Text(this JsonElement parent, string name) => parent.GetProperty(name).GetString()!;

    public static int Integer(this JsonElement parent, string name) => parent.GetProperty(name).GetInt32();

    public static double? Optional(this JsonElement parent, string name) =>
        parent.GetProperty(name) is { ValueKind: not JsonValueKind.Null } number ? number.GetDouble() : null;

    public static string[] Strings(this JsonElement parent, string name) =>
        parent.Items(name, item => item.GetString()!);

    public static double[] Numbers(this JsonElement parent, string name) => parent.Items(name, Number);

    public static double[] Numbers(this JsonElement array) => [.. array.EnumerateArray().Select(Number)];

    private static double Number(JsonElement item) =>
        item.ValueKind switch
        {
            JsonValueKind.Null => double.NaN,
            JsonValueKind.String => double.Parse(item.GetString()!, CultureInfo.InvariantCulture),
            _ => item.GetDouble(),
        };
}
