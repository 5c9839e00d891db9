using GpuCea.Diagnostics;
using GpuCea.Estimation;
using Parquet.Schema;

namespace GpuCea.Storage;

internal sealed record DrawColumn(string Name, float[] Draws);

/// <summary>
/// draws.parquet: a row per kept draw, indexed as R's posterior package has them, and a column per variable.
/// </summary>
internal static class DrawsFile
{
    public const string Name = "draws.parquet";

    public static IReadOnlyList<string> IndexColumns { get; } = [".chain", ".iteration", ".draw"];

    /// <summary>A row's values under <see cref="IndexColumns"/>.</summary>
    public static (int Chain, int Iteration, int Draw) Index(int row, ChainLayout layout) =>
        (row / layout.Draws + 1, row % layout.Draws + 1, row + 1);

    /// <summary>
    /// The parameters and then the estimands, all in the estimates' layout. A new question's draws come from the stored
    /// data sets; where those are laid out otherwise than the parameters' draws, the parameters are left out.
    /// </summary>
    public static List<DrawColumn> Columns(Fit fit)
    {
        var parameters = fit.Estimates.Layout == fit.Posterior.Sampling.Layout ? fit.Posterior.Parameters : [];
        return
        [
            .. parameters.Select(parameter => new DrawColumn(StoredNames.Of(parameter.Name), parameter.Draws)),
            .. fit.Estimates.Estimands.Select(estimand => new DrawColumn(
                StoredNames.Of(estimand.Name),
                estimand.Draws
            )),
        ];
    }

    public static void Write(Stream stream, ChainLayout layout, List<DrawColumn> columns)
    {
        var count = layout.Chains * layout.Draws;
        int[][] indices = [new int[count], new int[count], new int[count]];
        for (var row = 0; row < count; row++)
        {
            (indices[0][row], indices[1][row], indices[2][row]) = Index(row, layout);
        }

        List<DataField> fields =
        [
            .. IndexColumns.Select(name => new DataField(name, typeof(int))),
            .. columns.Select(column => new DataField(column.Name, typeof(float))),
        ];
        ParquetFile.Write(stream, fields, writer =>
        {
            using var rows = writer.CreateRowGroup();
            for (var i = 0; i < indices.Length; i++)
            {
                rows.Write<int>(fields[i], indices[i]);
            }

            for (var i = 0; i < columns.Count; i++)
            {
                rows.Write<float>(fields[indices.Length + i], columns[i].Draws);
            }
        });
    }

    /// <summary>
    /// Writes a tiny table to nowhere, so that the library is loaded and compiled by the time that there are draws.
    /// </summary>
    public static void Rehearse() =>
        Write(new MemoryStream(), new ChainLayout(1, 256), [new DrawColumn("x", new float[256])]);

    public static Dictionary<string, float[]> Read(string path) => ParquetFile.Read(path, reader =>
        {
            using var rows = reader.OpenRowGroupReader(0);
            return reader.Schema.DataFields.Skip(IndexColumns.Count).ToDictionary(field => field.Name, rows.ReadFloats);
        });
}
