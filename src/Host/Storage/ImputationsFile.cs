using System.Globalization;
using GpuCea.Completed;
using Parquet.Schema;

namespace GpuCea.Storage;

/// <summary>
/// <see cref="Imputations"/> as one column of numbers: arm by arm the cells, the person intercepts and the nodes' means, each through
/// all its draws. The file's metadata holds the draws' indices and how many of each an arm has. It holds person-level data.
/// </summary>
internal static class ImputationsFile
{
    public const string Name = "imputations.parquet";

    /// <summary>Where a sweep keeps the imputations of every draw, from which its shifts are computed.</summary>
    public const string EveryDrawName = "every-imputation.parquet";

    private const int ValuesPerRowGroup = 1 << 14;

    public static void Write(string path, Imputations imputations)
    {
        using var stream = File.Create(path, 1 << 16);
        var field = new DataField("value", typeof(float));
        List<float[][]> blocks =
        [
            .. imputations.Arms.SelectMany(arm => new[] { arm.Cells, arm.PersonIntercepts, arm.Means }),
        ];
        var draws = imputations.Draws.Length;
        ParquetFile.Write(stream, [field], writer =>
        {
            writer.CustomMetadata = new Dictionary<string, string>
            {
                ["draws"] = string.Join(' ', imputations.Draws),
                ["counts"] = string.Join(' ', blocks.Select(block => block.Length)),
            };
            var perGroup = Math.Max(1, ValuesPerRowGroup / Math.Max(1, draws));
            var buffer = new float[perGroup * draws];
            foreach (var group in blocks.SelectMany(block => block).Chunk(perGroup))
            {
                for (var i = 0; i < group.Length; i++)
                {
                    group[i].CopyTo(buffer, i * draws);
                }

                using var rows = writer.CreateRowGroup();
                rows.Write<float>(field, buffer.AsMemory(0, group.Length * draws));
            }
        });
    }

    public static Imputations Read(string path) => ParquetFile.Read(path, reader =>
        {
            int[] Integers(string key) =>
                Array.ConvertAll(reader.CustomMetadata[key].Split(' ', StringSplitOptions.RemoveEmptyEntries), text =>
                    int.Parse(text, CultureInfo.InvariantCulture)
                );

            var draws = Integers("draws");
            var series = new Queue<float[]>();
            for (var group = 0; group < reader.RowGroupCount; group++)
            {
                using var rows = reader.OpenRowGroupReader(group);
                var values = rows.ReadFloats(reader.Schema.DataFields[0]);
                for (var start = 0; start < values.Length; start += draws.Length)
                {
                    series.Enqueue(values.Length == draws.Length ? values : values[start..(start + draws.Length)]);
                }
            }

            float[][] Next(int count) => [.. Enumerable.Range(0, count).Select(_ => series.Dequeue())];
            return new Imputations(
                draws,
                [
                    .. Integers("counts")
                        .Chunk(3)
                        .Select(counts => new ArmImputations(Next(counts[0]), Next(counts[1]), Next(counts[2]))),
                ]
            );
        });
}
