namespace GpuCea.Exports;

/// <summary>One person in one completed data set. NaN is a gap.</summary>
internal sealed record StackedRow(int Imputation, int Person, int Arm, double[] Numbers);

/// <summary>
/// Completed data sets, one below another. The first four names and labels are those of the imputation, the person's
/// number, their id and their arm.
/// </summary>
internal sealed record StackedData(
    IReadOnlyList<string> Names,
    IReadOnlyList<string> Labels,
    IReadOnlyList<string> Ids,
    IReadOnlyList<string> Arms,
    long RowCount,
    IEnumerable<StackedRow> Rows
);
