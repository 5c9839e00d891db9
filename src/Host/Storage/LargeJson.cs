using System.Text.Json;

namespace GpuCea.Storage;

/// <summary>
/// A JSON object whose arrays are parsed an item at a time, since a whole parsed document takes several times its size.
/// </summary>
internal sealed class LargeJson(string path)
{
    private readonly byte[] bytes = File.ReadAllBytes(path);

    public bool Flag(string name) => At(name).GetBoolean();

    public string[] Strings(string name) => Items(name, item => item.GetString()!);

    /// <summary>None where there is no such array.</summary>
    public T[] Items<T>(string name, Func<JsonElement, T> read)
    {
        var reader = At(name);
        var items = new List<T>();
        while (reader.Read() && reader.TokenType is not JsonTokenType.EndArray)
        {
            items.Add(read(JsonElement.ParseValue(ref reader)));
        }

        return [.. items];
    }

    private Utf8JsonReader At(string name)
    {
        var reader = new Utf8JsonReader(bytes);
        reader.Read();
        while (reader.Read() && reader.TokenType is JsonTokenType.PropertyName && !reader.ValueTextEquals(name))
        {
            reader.Skip();
        }

        reader.Read();
        return reader;
    }
}
