namespace GpuCea;

/// <summary>Writes users' text for an analysis file or <c>--set</c>, so that advice works as it is given.</summary>
internal static class TomlText
{
    public static string Quoted(string text) => $"\"{string.Concat(text.Select(Escaped))}\"";

    /// <summary>A key's dotted path, or a name within one, as it must stand before a change's equals sign.</summary>
    public static string KeyPath(string path) =>
        path.AsSpan().ContainsAny("=+\"\\") || path.StartsWith('\'') ? Quoted(path) : path;

    /// <summary>The key under [data] of one column's own codes for missing.</summary>
    public static string MissingIn(string column) => $"missing_in.{Quoted(column)}";

    private static string Escaped(char letter) =>
        letter is '"' or '\\' ? $"\\{letter}"
        : char.IsControl(letter) ? $"\\u{(int)letter:X4}"
        : letter.ToString();
}
