using GpuCea.Input.Tables;

namespace GpuCea.Input.Records;

/// <summary>One question's answers, by its own visit and then by person; NaN is blank.</summary>
/// <param name="Columns">One column, or one for each of its visits.</param>
/// <param name="Visits">
/// Each of its visits among the trial's; none for a one-off question, which has one row of values.
/// </param>
/// <param name="Values">The answers.</param>
internal sealed record Replies(IReadOnlyList<Column> Columns, IReadOnlyList<int> Visits, double[][] Values)
{
    /// <summary>A long file's values at the visits that did not ask it, by the trial's visit and person.</summary>
    public IReadOnlyList<(int Visit, double[] Values)> Unasked { get; init; } = [];

    public Column ColumnAt(int visit) => Columns[Math.Min(visit, Columns.Count - 1)];
}

/// <summary>A value and the file, row and column that hold it.</summary>
internal sealed record PlacedValue(double Value, Place Place)
{
    public string Column => Place.Column!;
}
