using Parquet;
using Parquet.Schema;

namespace GpuCea.Storage;

/// <summary>
/// Blocking access to Parquet.Net. Draws are noise, which compression barely shrinks, so nothing is compressed.
/// </summary>
internal static class ParquetFile
{
    private static ParquetOptions Options => new() { CompressionMethod = CompressionMethod.None };

    public static void Write(Stream stream, IEnumerable<DataField> fields, Action<ParquetWriter> rowGroups)
    {
        var writer = ParquetWriter
            .CreateAsync(new ParquetSchema(fields), new Blocking(stream), Options)
            .GetAwaiter()
            .GetResult();
        rowGroups(writer);
        writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    public static T Read<T>(string path, Func<ParquetReader, T> read)
    {
        using var stream = File.OpenRead(path);
        var reader = ParquetReader.CreateAsync(new Blocking(stream)).GetAwaiter().GetResult();
        try
        {
            return read(reader);
        }
        finally
        {
            reader.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
    }

    public static void Write<T>(this ParquetRowGroupWriter rows, DataField field, ReadOnlyMemory<T> values)
        where T : struct => rows.WriteAsync(field, values).GetAwaiter().GetResult();

    public static float[] ReadFloats(this ParquetRowGroupReader rows, DataField field)
    {
        var values = new float[rows.RowCount];
        rows.ReadAsync(field, values.AsMemory()).AsTask().GetAwaiter().GetResult();
        return values;
    }

    // A FileStream would hand each of the library's small asynchronous calls to the thread pool,
    // which sampling keeps busy.
    private sealed class Blocking(Stream inner) : Stream
    {
        public override bool CanRead => inner.CanRead;

        public override bool CanSeek => inner.CanSeek;

        public override bool CanWrite => inner.CanWrite;

        public override long Length => inner.Length;

        public override long Position
        {
            get => inner.Position;
            set => inner.Position = value;
        }

        public override void Flush() => inner.Flush();

        public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

        public override void SetLength(long value) => inner.SetLength(value);

        public override int Read(byte[] buffer, int offset, int count) => inner.Read(buffer, offset, count);

        public override int Read(Span<byte> buffer) => inner.Read(buffer);

        public override void Write(byte[] buffer, int offset, int count) => inner.Write(buffer, offset, count);

        public override void Write(ReadOnlySpan<byte> buffer) => inner.Write(buffer);

        public override Task<int> ReadAsync(
            byte[] buffer,
            int offset,
            int count,
            CancellationToken cancellationToken
        ) => Task.FromResult(Read(buffer, offset, count));

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
            new(Read(buffer.Span));

        public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
            WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            Write(buffer.Span);
            return default;
        }

        public override Task FlushAsync(CancellationToken cancellationToken)
        {
            Flush();
            return Task.CompletedTask;
        }
    }
}
