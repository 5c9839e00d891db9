using System.Text.Json;

namespace GpuCea.Input;

/// <summary>Writes an analysis's keys, leaving out those that have no value.</summary>
internal static class JsonKeys
{
    public static void Optional(this Utf8JsonWriter json, string key, double? number)
    {
        if (number is { } value)
        {
            json.WriteNumber(key, value);
        }
    }

    public static void Optional(this Utf8JsonWriter json, string key, string? text)
    {
        if (text is not null)
        {
            json.WriteString(key, text);
        }
    }

    public static void NumberOr(this Utf8JsonWriter json, string key, double? number, string word)
    {
        if (number is null)
        {
            json.WriteString(key, word);
        }
        else
        {
            json.WriteNumber(key, number.Value);
        }
    }

    public static void Question(this Utf8JsonWriter json, IReadOnlyList<string> columns)
    {
        if (columns is [var column])
        {
            json.WriteStringValue(column);
            return;
        }

        json.WriteStartArray();
        columns.ToList().ForEach(json.WriteStringValue);
        json.WriteEndArray();
    }

    public static void List(this Utf8JsonWriter json, string key, IReadOnlyList<string> items) =>
        json.List(key, items, json.WriteStringValue);

    public static void List(this Utf8JsonWriter json, string key, IReadOnlyList<double> items) =>
        json.List(key, items, json.WriteNumberValue);

    public static void List<T>(this Utf8JsonWriter json, string key, IReadOnlyList<T> items, Action<T> write)
    {
        if (items.Count > 0)
        {
            json.WriteStartArray(key);
            items.ToList().ForEach(write);
            json.WriteEndArray();
        }
    }
}
