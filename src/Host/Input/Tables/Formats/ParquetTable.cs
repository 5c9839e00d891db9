using Parquet;
using Parquet.Data;
using Parquet.Meta;
using Parquet.Schema;

namespace GpuCea.Input.Tables.Formats;

/// <summary>Reads a Parquet file's plain columns.</summary>
internal static class ParquetTable
{
    public static Table Read(byte[] bytes, TableRequest request)
    {
        try
        {
            return ReadAsync(bytes, request).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is not InputException)
        {
            throw DataFile.Damaged(request, "Parquet file");
        }
    }

    private static async Task<Table> ReadAsync(byte[] bytes, TableRequest request)
    {
        // Rewritten pages are added at the stream's end, once the footer has been read from there.
        using var stream = new MemoryStream(bytes.Length);
        stream.Write(bytes);
        stream.Position = 0;
        var options = new ParquetOptions { TreatByteArrayAsString = true };
        await using var reader = await ParquetReader.CreateAsync(stream, options).ConfigureAwait(false);
        var fields = reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray).ToList();
        var kept = fields.FindAll(field => request.Keeps(Spelling.Tidy(field.Name)));
        var groups = reader.Metadata!.RowGroups;
        var rows = groups.Sum(group => group.NumRows);
        Limits.Require(request.File, fields.Count, Limits.Columns, "columns");
        Limits.Require(request.File, rows, Limits.Rows, "rows");
        Limits.Require(request.File, rows * kept.Count, Limits.Cells, "cells");
        Limits.RequireBytes(
            request.File,
            groups.Sum(group => group.Columns.Sum(chunk => chunk.MetaData?.TotalUncompressedSize ?? 0)),
            Limits.FileBytes,
            ", once unpacked,"
        );

        var (columns, findings) = (new List<Column>(), new List<Finding>());
        foreach (var field in kept)
        {
            try
            {
                groups.ForEach(group => Prepare(bytes, group, field, stream));
                columns.Add(await ReadColumnAsync(reader, field).ConfigureAwait(false));
            }
            catch (Exception error) when (error is not InputException)
            {
                var place = new Place(request.File, field.Name);
                const string Problem =
                    "it is damaged, or encoded in a way that cannot be read. "
                    + "Save the file again, as Parquet with Snappy compression or as CSV.";
                findings.Add(
                    request.Names(field.Name)
                        ? throw Codes.BadColumn.Error(place, Problem)
                        : Codes.UnreadColumn.At(place, Problem)
                );
            }
        }

        return new Table(
            request.File,
            fields.ConvertAll(field => Spelling.Tidy(field.Name)),
            columns,
            [.. Enumerable.Range(1, (int)rows)]
        )
        {
            Findings = findings,
        };
    }

    private static void Prepare(byte[] bytes, RowGroup group, DataField field, MemoryStream stream)
    {
        var chunk = group
            .Columns.Select(column => column.MetaData!)
            .First(column => column.PathInSchema is [var name] && name == field.Name);
        var pages = ParquetPages.Of(bytes, chunk, group.NumRows);
        if (ParquetPages.NeedsRewriting(chunk))
        {
            var start = stream.Seek(0, SeekOrigin.End);
            using var output = new BinaryWriter(stream, System.Text.Encoding.UTF8, leaveOpen: true);
            ParquetPages.Rewrite(pages, chunk, field.MaxDefinitionLevel > 0, output);
            chunk.Codec = CompressionCodec.UNCOMPRESSED;
            chunk.DataPageOffset = start;
            chunk.DictionaryPageOffset = null;
            chunk.IndexPageOffset = null;
        }
    }

    private static async Task<Column> ReadColumnAsync(ParquetReader reader, DataField field)
    {
        var column = new Column(Spelling.Tidy(field.Name));
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            if (group.RowCount > 0)
            {
                using var raw = await group.ReadRawColumnDataBaseAsync(field).ConfigureAwait(false);
                Append(column, raw, field, (int)group.RowCount);
            }
        }

        return column;
    }

    private static void Append(Column column, RawColumnData raw, DataField field, int rows)
    {
        Func<int, object?> value = raw switch
        {
            RawColumnData<double> data => i => data.Values[i],
            RawColumnData<float> data => i => data.Values[i],
            RawColumnData<decimal> data => i => data.Values[i],
            RawColumnData<long> data => i => data.Values[i],
            RawColumnData<int> data => i => data.Values[i],
            RawColumnData<short> data => i => data.Values[i],
            RawColumnData<sbyte> data => i => data.Values[i],
            RawColumnData<ulong> data => i => data.Values[i],
            RawColumnData<uint> data => i => data.Values[i],
            RawColumnData<ushort> data => i => data.Values[i],
            RawColumnData<byte> data => i => data.Values[i],
            RawColumnData<bool> data => i => data.Values[i],
            RawColumnData<DateTime> data => i => data.Values[i],
            RawColumnData<DateOnly> data => i => data.Values[i].ToDateTime(default),
            RawColumnData<Guid> data => i => data.Values[i],
            RawColumnData<ReadOnlyMemory<char>> data => i => data.Values[i].ToString(),

            // Text that is refused, by row and column, if the analysis wants a number there.
            _ => _ => $"a value of type {field.ClrType.Name}",
        };

        // Only the cells that are not null have a place among the values.
        for (int row = 0, next = 0; row < rows; row++)
        {
            var isNull = field.MaxDefinitionLevel > 0 && raw.DefinitionLevels[row] < field.MaxDefinitionLevel;
            column.AddValue(isNull ? null : value(next++));
        }
    }
}
