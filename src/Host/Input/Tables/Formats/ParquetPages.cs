using System.IO.Compression;
using K4os.Compression.LZ4;
using Parquet.Meta;
using Snappier;
using static GpuCea.Input.Tables.Formats.ByteReader;

namespace GpuCea.Input.Tables.Formats;

/// <summary>
/// Checks a Parquet column's pages, since Parquet.Net allocates whatever a damaged one claims. It also rewrites as
/// plain ones the two kinds that Parquet.Net misreads: LZ4 in Hadoop's framing, and run-length encoded true/false
/// values.
/// </summary>
internal static class ParquetPages
{
    // The fields of a page's header, and of the inner header of each version of data page.
    private const int Kind = 1,
        Size = 2,
        PackedSize = 3,
        Version1 = 5,
        Dictionary = 7,
        Version2 = 8;
    private const int Values = 1,
        Version1Encoding = 2,
        Nulls = 2,
        Version2Encoding = 4,
        LevelBytes = 5,
        IsPacked = 7;

    public static bool NeedsRewriting(ColumnMetaData chunk) =>
        chunk.Codec == CompressionCodec.LZ4
        || (chunk.Type == Parquet.Meta.Type.BOOLEAN && chunk.Encodings.Contains(Encoding.RLE));

    /// <summary>
    /// Each page of a column in one row group, once it is known to promise no more than the file's footer does.
    /// </summary>
    public static List<(ThriftStruct Header, ReadOnlyMemory<byte> Body)> Of(
        byte[] bytes,
        ColumnMetaData chunk,
        long rows
    )
    {
        var (file, pages) = (new ByteReader(bytes), new List<(ThriftStruct, ReadOnlyMemory<byte>)>());
        file.Seek(
            chunk.DictionaryPageOffset is > 0 and var dictionary
                ? Math.Min(dictionary, chunk.DataPageOffset)
                : chunk.DataPageOffset
        );
        Require(chunk.NumValues == rows);
        while (rows > 0)
        {
            var header = ThriftStruct.Read(file);
            var kind = (PageType)header[Kind];
            var inner = kind switch
            {
                PageType.DICTIONARY_PAGE => Dictionary,
                PageType.DATA_PAGE => Version1,
                _ => Version2,
            };
            var count = header.Inner(inner)[Values];
            Require(
                header[Size] >= 0 && header[Size] <= Math.Max(chunk.TotalUncompressedSize, bytes.Length) && count >= 0
            );
            Require(kind is PageType.DICTIONARY_PAGE ? count <= 8L * header[Size] : count <= rows);
            rows -= kind is PageType.DICTIONARY_PAGE ? 0 : count;
            pages.Add((header, file.Slice(header[PackedSize])));
        }

        return pages;
    }

    /// <summary>Writes the pages with no compression, and with true/false values as plain bits.</summary>
    public static void Rewrite(
        List<(ThriftStruct Header, ReadOnlyMemory<byte> Body)> pages,
        ColumnMetaData chunk,
        bool hasNulls,
        BinaryWriter output
    )
    {
        foreach (var (header, body) in pages)
        {
            var second = (PageType)header[Kind] is PageType.DATA_PAGE_V2 ? header.Inner(Version2) : null;
            var page = new ByteReader(body);
            var levels = page.Take(second?[LevelBytes] ?? 0).ToArray();
            var codec = second?.Flag(IsPacked) == false ? CompressionCodec.UNCOMPRESSED : chunk.Codec;
            byte[] whole =
            [
                .. levels,
                .. Unpack(page.Take(page.Remaining).ToArray(), codec, header[Size] - levels.Length),
            ];
            if (chunk.Type == Parquet.Meta.Type.BOOLEAN && (PageType)header[Kind] is not PageType.DICTIONARY_PAGE)
            {
                whole = WithPlainBits(whole, second ?? header.Inner(Version1), second is not null, hasNulls);
            }

            header[Size] = header[PackedSize] = whole.Length;
            header.WriteTo(output);
            output.Write(whole);
        }
    }

    private static byte[] WithPlainBits(byte[] page, ThriftStruct header, bool isVersion2, bool hasNulls)
    {
        var encoding = isVersion2 ? Version2Encoding : Version1Encoding;
        if ((Encoding)header[encoding] != Encoding.RLE)
        {
            return page;
        }

        header[encoding] = (int)Encoding.PLAIN;
        var reader = new ByteReader(page);
        reader.Take(
            isVersion2 ? header[LevelBytes]
            : hasNulls ? reader.Count()
            : 0
        );
        var levels = page.AsSpan(0, reader.Position);
        var bits = new byte[(header[Values] + 7) / 8];
        var runs = new ByteReader(reader.Remaining == 0 ? default : reader.Slice(reader.Count()));
        var filled = 0;
        while (filled < header[Values] && runs.Remaining > 0)
        {
            // An odd head counts bytes of packed bits, and an even one the repeats of one value.
            var head = (long)(runs.VarInt() & uint.MaxValue);
            var isPacked = head % 2 == 1;
            var values = runs.Take(isPacked ? head / 2 : 1);
            for (var i = 0L; i < head / 2 * (isPacked ? 8 : 1) && filled < header[Values]; i++, filled++)
            {
                var bit = isPacked ? (values[(int)(i / 8)] >> (int)(i % 8)) & 1 : values[0] & 1;
                bits[filled / 8] |= (byte)(bit << (filled % 8));
            }
        }

        Require(!isVersion2 || filled >= header[Values] - header[Nulls]);
        return [.. levels, .. bits];
    }

    private static byte[] Unpack(byte[] packed, CompressionCodec codec, int size)
    {
        Require(size >= 0);
        if (codec is CompressionCodec.UNCOMPRESSED || size == 0)
        {
            return size == 0 ? [] : packed;
        }

        var page = new byte[size];
        var source = new MemoryStream(packed);
        var unpacked = codec switch
        {
            CompressionCodec.LZ4 when TryHadoopBlocks(packed, page) => size,
            CompressionCodec.LZ4 or CompressionCodec.LZ4_RAW => LZ4Codec.Decode(packed, page),
            CompressionCodec.SNAPPY when Snappy.GetUncompressedLength(packed) == size => Snappy.Decompress(
                packed,
                page
            ),
            CompressionCodec.GZIP => Drain(new GZipStream(source, CompressionMode.Decompress), page),
            CompressionCodec.BROTLI => Drain(new BrotliStream(source, CompressionMode.Decompress), page),
            CompressionCodec.ZSTD => Drain(new ZstdSharp.DecompressionStream(source), page),
            _ => -1,
        };
        Require(unpacked == size);
        return page;
    }

    private static int Drain(Stream stream, byte[] page)
    {
        try
        {
            return stream.ReadAtLeast(page, page.Length, throwOnEndOfStream: false);
        }
        catch (Exception error) when (error is IOException or InvalidOperationException or ZstdSharp.ZstdException)
        {
            return -1;
        }
        finally
        {
            stream.Dispose();
        }
    }

    // Hadoop puts two sizes before each block, and other writers none. Only trying tells them apart.
    private static bool TryHadoopBlocks(byte[] packed, Span<byte> page)
    {
        var blocks = new ByteReader(packed) { BigEndian = true };
        while (blocks.Remaining > 8)
        {
            var (size, packedSize) = (blocks.Int32(), blocks.Int32());
            if (
                size < 0
                || size > page.Length
                || packedSize < 0
                || packedSize > blocks.Remaining
                || LZ4Codec.Decode(blocks.Take(packedSize), page[..size]) != size
            )
            {
                return false;
            }

            page = page[size..];
        }

        return blocks.Remaining == 0 && page.IsEmpty;
    }
}
