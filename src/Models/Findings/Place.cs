using static System.FormattableString;

namespace GpuCea;

/// <summary>Where in the user's files something stands, as a message names it.</summary>
internal readonly record struct Place(string? File, string? Column = null, int? Row = null, int? Line = null)
{
    public override string ToString()
    {
        string?[] parts =
        [
            File,
            Line is null ? null : Invariant($"line {Line}"),
            Row is null ? null : Invariant($"row {Row}"),
            Column is null ? null : $"column {Column}",
        ];
        return string.Join(", ", parts.OfType<string>());
    }
}
