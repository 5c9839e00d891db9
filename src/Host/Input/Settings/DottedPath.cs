using System.Text.RegularExpressions;

namespace GpuCea.Input.Settings;

/// <summary>Reads a key's path as <c>--set</c> is given it, with the names of columns, items and arms within it.</summary>
internal static partial class DottedPath
{
    private const string Escaping = @"""(?<escaped>(\\.|[^""\\])*)""";

    // Quotes enclose a part only from end to end, so the apostrophe of carer's is its own.
    [GeneratedRegex($@"(?<=^|\.)\s*({Escaping}|'(?<literal>[^']*)')\s*(?=\.|$)", RegexOptions.ExplicitCapture)]
    private static partial Regex Enclosed { get; }

    [GeneratedRegex(@"\\([""\\])")]
    private static partial Regex Escape { get; }

    [GeneratedRegex($"{Escaping}|=", RegexOptions.ExplicitCapture)]
    private static partial Regex QuotedOrEquals { get; }

    /// <summary>Where the path of a change ends, since a name in quotes may hold an equals sign; -1 if it has none.</summary>
    public static int End(string change) =>
        QuotedOrEquals.Matches(change).FirstOrDefault(found => found.Value is "=")?.Index ?? change.IndexOf('=');

    /// <summary>
    /// What lies between the dots. Under the keys that take users' own names, joining the parts gives each name back.
    /// </summary>
    public static string[] Parts(string path)
    {
        var typed = Enclosed.Replace(path, Contents).Split('.');
        var plain = Array.ConvertAll(typed, Plain);
        var keys = KeysBeforeNames(plain);
        return keys < plain.Length
            ? [.. plain[..keys], .. string.Join('.', typed[keys..].Select(part => part.TrimEnd())).Trim().Split('.')]
            : plain;
    }

    /// <summary>How many of a path's parts are keys, after which come the user's own names.</summary>
    public static int KeysBeforeNames(string[] path) =>
        path switch
        {
            ["data", "missing_in", _, ..] or ["mnar", _, _, ..] => 2,
            ["labels", _, ..] => 1,
            _ => int.MaxValue,
        };

    /// <summary>Whether these parts spell a name, whatever quotes it has, and spaces beside its dots.</summary>
    public static bool Spells(string[] parts, string name) =>
        Spelling.Same(string.Join('.', parts), string.Join('.', name.Split('.').Select(Plain)));

    private static string Contents(Match part) =>
        Escape.Replace(part.Groups["escaped"].Value, "$1") + part.Groups["literal"].Value;

    private static string Plain(string part) => part.Replace("\"", "").Replace("'", "").Trim();
}
