using System.Globalization;

namespace GpuCea.Input;

/// <summary>
/// A cell that a cleaning rule changed or questioned, or a row that was left out. A visit with no row has none in its
/// <paramref name="Place"/>.
/// </summary>
internal sealed record ChangedCell(Place Place, string Id, double? Month, string Recorded, string Value, string Rule)
{
    /// <summary>How many cells the line stands for, where it names only the first.</summary>
    public int Cells { get; init; } = 1;

    /// <summary>The header, and then a line for each. A trial in several files has a last column that names the file.</summary>
    public static IEnumerable<string[]> Lines(IEnumerable<ChangedCell> cells, bool withFiles) =>
        cells
            .Select(cell => cell.Fields())
            .Prepend(["row", "column", "id", "month", "recorded", "value", "rule", "cells", "file"])
            .Select(fields => withFiles ? fields : fields[..^1]);

    private string[] Fields() =>
        [
            Place.Row?.ToString(CultureInfo.InvariantCulture) ?? "",
            Place.Header ?? Place.Column ?? "",
            Id,
            Month?.ToString(CultureInfo.InvariantCulture) ?? "",
            Recorded,
            Value,
            Rule,
            Cells.ToString(CultureInfo.InvariantCulture),
            Place.File ?? "",
        ];
}
