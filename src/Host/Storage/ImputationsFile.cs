using System.Globalization;
using System.Text.Json;
using GpuCea.Completed;
using GpuCea.Estimation;
using Parquet.Schema;

namespace GpuCea.Storage;

/// <summary>
/// <see cref="NamedSeries"/> as one column of numbers, each series through all its draws. The labels are in the file's
/// metadata, since a column of them would repeat each a thousand times. It holds person-level data.
/// </summary>
internal static class ImputationsFile
{
    public const string Name = "imputations.parquet";

    /// <summary>Where a sweep keeps the imputations of every draw, from which its shifts are computed.</summary>
    public const string EveryDrawName = "every-imputation.parquet";

    private const string DrawsKey = "draws";
    private const string LabelsKey = "series";
    private const int ValuesPerRowGroup = 1 << 14;

    public static void Write(string path, Imputations imputations, Fit fit)
    {
        var named = NamedSeries.Of(imputations, fit.Model, fit.Trial);
        var draws = named.Draws.Length;
        var field = new DataField("value", typeof(float));
        using var stream = File.Create(path, 1 << 16);
        ParquetFile.Write(stream, [field], writer =>
        {
            writer.CustomMetadata = new Dictionary<string, string>
            {
                [DrawsKey] = string.Join(' ', named.Draws),
                [LabelsKey] = StoredJson.ToText(json => Write(json, named.Labels)),
            };
            var perGroup = Math.Max(1, ValuesPerRowGroup / Math.Max(1, draws));
            var buffer = new float[perGroup * draws];
            foreach (var group in named.Series.Chunk(perGroup))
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

    public static NamedSeries Read(string path) =>
        Read(path, metadata => JsonElement.Parse(metadata[LabelsKey]).EnumerateArray().Select(ReadLabel));

    /// <param name="path">The file.</param>
    /// <param name="labels">Names its series, given its metadata.</param>
    public static NamedSeries Read(
        string path,
        Func<IReadOnlyDictionary<string, string>, IEnumerable<SeriesLabel>> labels
    ) => ParquetFile.Read(path, reader =>
        {
            var draws = Integers(reader.CustomMetadata[DrawsKey]);
            var series = new List<float[]>();
            for (var group = 0; group < reader.RowGroupCount; group++)
            {
                using var rows = reader.OpenRowGroupReader(group);
                var values = rows.ReadFloats(reader.Schema.DataFields[0]);
                for (var start = 0; start < values.Length; start += draws.Length)
                {
                    series.Add(values.Length == draws.Length ? values : values[start..(start + draws.Length)]);
                }
            }

            return new NamedSeries(draws, labels(reader.CustomMetadata), [.. series]);
        });

    public static int[] Integers(string spaced) =>
        [
            .. spaced
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(text => int.Parse(text, CultureInfo.InvariantCulture)),
        ];

    private static void Write(Utf8JsonWriter json, IEnumerable<SeriesLabel> labels)
    {
        json.WriteStartArray();
        foreach (var label in labels)
        {
            json.WriteStartObject();
            json.WriteString("kind", label.Kind);
            json.WriteString("arm", label.Arm);
            json.WriteString("outcome", label.Outcome);
            json.WriteOptional("month", label.Month);

            // A mean is nobody's, and its one null lets a reader count every label's series in the same way.
            json.WriteStrings("id", (string?[]?)label.Ids ?? [null]);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static SeriesLabel ReadLabel(JsonElement json)
    {
        var ids = json.Text("kind") is SeriesLabel.Mean ? null : json.Strings("id");
        return new(json.Text("kind"), json.Text("arm"), json.Text("outcome"), json.Optional("month"), ids);
    }
}
