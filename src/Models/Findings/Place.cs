using static System.FormattableString;

namespace GpuCea;

/// <summary>Where in the user's files something stands, as a message names it.</summary>
internal readonly record struct Place(string? File, string? Column = null, int? Row = null, int? Line = null)
{
    /// <summary>The file's own column, where <see cref="Column"/> was made from it.</summary>
    public string? Header { get; init; }

    /// <summary>The same cell, as one of a column that may have another name.</summary>
    public Place Called(string column) =>
        column.Equals(Column, StringComparison.OrdinalIgnoreCase)
            ? this
            : this with
            {
                Column = column,
                Header = Header ?? Column,
            };

    public override string ToString()
    {
        string?[] parts =
        [
            File,
            Line is null ? null : Invariant($"line {Line}"),
            Row is null ? null : Invariant($"row {Row}"),
            Column is null ? null
            : Header is null ? $"column {Column}"
            : $"column {Header} (for {Column})",
        ];
        return string.Join(", ", parts.OfType<string>());
    }
}
