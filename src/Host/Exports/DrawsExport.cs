using GpuCea.Estimation;
using GpuCea.Storage;

namespace GpuCea.Exports;

/// <summary>The table of draws.parquet as CSV.</summary>
internal static class DrawsExport
{
    public static void Write(Fit fit, string path, CancellationToken cancellation = default)
    {
        var layout = fit.Estimates.Layout;
        var columns = DrawsFile.Columns(fit);
        using var table = new CsvTable(path, DrawsFile.IndexColumns.Concat(columns.Select(column => column.Name)));
        for (var row = 0; row < layout.Chains * layout.Draws; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (chain, iteration, draw) = DrawsFile.Index(row, layout);
            table.Add(chain).Add(iteration).Add(draw);
            foreach (var column in columns)
            {
                table.Add(column.Draws[row]);
            }

            table.EndRow();
        }
    }
}
