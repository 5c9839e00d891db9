using System.Buffers.Binary;
using GpuCea.Input.Tables;
using K4os.Compression.LZ4;
using Parquet;
using Parquet.Schema;
using static GpuCea.Tests.Input.Reading;

namespace GpuCea.Tests.Input;

/// <summary>
/// Parquet.Net writes neither kind of page, so each is made here by the format's specification, under a footer that it
/// wrote.
/// </summary>
public sealed class ParquetPageTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(0)]
    public async Task LZ4_is_read_in_Hadoops_blocks_and_without_them(int blocks)
    {
        double[] values = [42, 7.7, 42.125, 7.7];
        byte[] plain = [.. values.SelectMany(BitConverter.GetBytes)];
        byte[] body = blocks == 0 ? Packed(plain) : [.. plain.Chunk(plain.Length / blocks).SelectMany(Framed)];
        byte[] header =
        [
            0x15,
            0,
            0x15,
            (byte)(2 * plain.Length),
            0x15,
            (byte)(2 * body.Length),
            0x2C,
            0x15,
            8,
            0x15,
            0,
            0x15,
            6,
            0x15,
            6,
            0,
            0,
        ];

        var table = await WithPage(
            new DataField<double>("x"),
            CompressionMethod.LZ4,
            [.. header, .. body],
            (group, field) => group.WriteAsync<double>(field, new double[4].AsMemory())
        );

        Assert.Equal(["42", "7.7", "42.125", "7.7"], Cells(table, "x"));
    }

    [Fact]
    public async Task Run_length_encoded_flags_in_a_version_2_page_are_read()
    {
        // Twelve rows, of which the third is null; then eight values as packed bits, and a run of three trues.
        byte[] body = [5, 0b1111_1011, 0b1111, 4, 0, 0, 0, 3, 0b0000_0101, 6, 1];
        byte[] header =
        [
            0x15,
            6,
            0x15,
            22,
            0x15,
            22,
            0x5C,
            0x15,
            24,
            0x15,
            2,
            0x15,
            24,
            0x15,
            6,
            0x15,
            6,
            0x15,
            0,
            0,
            0,
        ];
        bool?[] placeholders = [null, .. Enumerable.Repeat<bool?>(false, 11)];

        var table = await WithPage(
            new DataField<bool?>("x"),
            CompressionMethod.None,
            [.. header, .. body],
            (group, field) => group.WriteAsync<bool>(field, placeholders.AsMemory())
        );

        Assert.Equal(["1", "0", "", "1", "0", "0", "0", "0", "0", "1", "1", "1"], Cells(table, "x"));
    }

    private static byte[] Packed(byte[] plain)
    {
        var packed = new byte[LZ4Codec.MaximumOutputSize(plain.Length)];
        return packed[..LZ4Codec.Encode(plain, packed)];
    }

    private static byte[] Framed(byte[] plain)
    {
        byte[] block = [.. new byte[8], .. Packed(plain)];
        BinaryPrimitives.WriteInt32BigEndian(block, plain.Length);
        BinaryPrimitives.WriteInt32BigEndian(block.AsSpan(4), block.Length - 8);
        return block;
    }

    private static async Task<Table> WithPage(
        DataField field,
        CompressionMethod codec,
        byte[] page,
        Func<ParquetRowGroupWriter, DataField, Task> write
    )
    {
        using var stream = new MemoryStream();
        await using (
            var writer = await ParquetWriter.CreateAsync(
                new ParquetSchema(field),
                stream,
                new ParquetOptions { CompressionMethod = codec }
            )
        )
        {
            using var group = writer.CreateRowGroup();
            await write(group, field);
        }

        var written = stream.ToArray();
        var footer = written[^(BitConverter.ToInt32(written, written.Length - 8) + 8)..];
        return DataFile.Read([.. "PAR1"u8, .. page, .. footer], new TableRequest("a.parquet", ["x"]));
    }
}
