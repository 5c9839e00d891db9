using GpuCea.App.Projects;

namespace GpuCea.App.Forms;

/// <summary>The dotted paths of an analysis's keys, and what stands at them.</summary>
internal static class KeyPaths
{
    /// <summary>A path with one of the user's names at its end.</summary>
    public static string Of(string path, string name) =>
        name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or ' ')
            ? $"{path}.{name}"
            : $"{path}.{AnalysisText.Quote(name)}";

    /// <summary>A path without its quotes or its case, so that two spellings of it are equal.</summary>
    public static string Plain(string key) => key.Replace("\"", "").Replace("\\", "").ToLowerInvariant();

    public static bool IsWithin(string? key, string section) =>
        key is not null && (Plain(key) + ".").StartsWith(Plain(section) + ".", StringComparison.Ordinal);

    public static bool Same(string? one, string? other) =>
        string.Equals(one?.Trim(), other?.Trim(), StringComparison.OrdinalIgnoreCase);

    public static string Unused(string stem, IEnumerable<string> taken) =>
        Shelf
            .Numbered(stem, "")
            .Select(name => name == stem ? name : $"{stem}_{name[(stem.Length + 1)..]}")
            .First(name => !taken.Any(each => Same(each, name)));

    /// <summary>A key's one value; null where it has none, or an empty one.</summary>
    public static string? Word(this AnalysisText text, string key) =>
        text.Words(key) is [not "" and var first, ..] ? first : null;

    /// <summary>Each of its values, however deep in lists.</summary>
    public static List<string> Words(this AnalysisText text, string key) =>
        text.Value(key) is { } value ? [.. Typing.Leaves(value)] : [];

    /// <summary>The keys whose values differ between two analyses.</summary>
    public static List<string> Differing(AnalysisText one, AnalysisText other) =>
        [.. one.Keys.Union(other.Keys).Where(key => Typing.Shown(one.Value(key)) != Typing.Shown(other.Value(key)))];
}
