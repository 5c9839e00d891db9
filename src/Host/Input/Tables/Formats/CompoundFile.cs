using System.Text;
using static GpuCea.Input.Tables.Formats.ByteReader;

namespace GpuCea.Input.Tables.Formats;

/// <summary>The container of Office's older files: named streams, each a chain of sectors.</summary>
internal sealed class CompoundFile
{
    private const int EntrySize = 128,
        SmallSector = 64,
        LargestSmallStream = 4095,
        HeaderSectors = 109;

    private readonly byte[] bytes;
    private readonly int sectorSize;
    private readonly List<int> next = [];
    private readonly int firstSmallTable;
    private readonly List<(string Name, int Start, int Size)> entries = [];

    public CompoundFile(byte[] bytes)
    {
        this.bytes = bytes;
        var header = new ByteReader(bytes);
        header.Seek(30);
        sectorSize = 1 << header.UInt16();
        Require(sectorSize is 512 or 4096);
        header.Seek(44);
        var (tableSectors, firstDirectory) = (header.Count(), header.Int32());
        Require(tableSectors <= bytes.Length / sectorSize);
        header.Seek(60);
        firstSmallTable = header.Int32();
        header.Seek(68);
        var more = header.Int32();
        header.Seek(76);

        // The header lists the first sectors of the table of chains, and a chain of its own lists the rest.
        var listed = Numbers(header.Slice(4 * HeaderSectors));
        while (listed.Count < tableSectors)
        {
            listed.AddRange(Numbers(Sector(more)));
            more = listed[^1];
            listed.RemoveAt(listed.Count - 1);
        }

        next.AddRange(listed.Take(tableSectors).SelectMany(sector => Numbers(Sector(sector))));
        for (var directory = new ByteReader(Large(firstDirectory)); directory.Remaining >= EntrySize; )
        {
            var name = Encoding.Unicode.GetString(directory.Take(64)).Split('\0')[0];
            directory.Take(52);
            entries.Add((name, directory.Int32(), (int)directory.Int64()));
        }
    }

    /// <summary>The first stream of this name; null if there is none.</summary>
    public ReadOnlyMemory<byte>? Stream(string name)
    {
        if (
            entries.FindIndex(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            is not (>= 0 and var index)
        )
        {
            return null;
        }

        var (_, start, size) = entries[index];
        return new ByteReader(size > LargestSmallStream ? Large(start) : Small(start)).Slice(size);
    }

    private static List<int> Numbers(ReadOnlyMemory<byte> table)
    {
        var reader = new ByteReader(table);
        return [.. Enumerable.Range(0, table.Length / 4).Select(_ => reader.Int32())];
    }

    private static byte[] Chain(int sector, List<int> next, Func<int, ReadOnlyMemory<byte>> read)
    {
        var (whole, seen) = (new MemoryStream(), new HashSet<int>());
        for (; sector >= 0; sector = next[sector])
        {
            Require(sector < next.Count && seen.Add(sector));
            whole.Write(read(sector).Span);
        }

        return whole.ToArray();
    }

    private static ReadOnlyMemory<byte> Part(byte[] whole, long start, int size)
    {
        Require(start >= 0 && start < whole.Length);
        return whole.AsMemory((int)start, Math.Min(size, whole.Length - (int)start));
    }

    private ReadOnlyMemory<byte> Sector(int sector)
    {
        var part = Part(bytes, (sector + 1L) * sectorSize, sectorSize);
        Require(sector >= 0 && part.Length >= 8);
        return part;
    }

    private byte[] Large(int start) => Chain(start, next, Sector);

    // Small streams lie within the first entry's stream.
    private byte[] Small(int start)
    {
        var store = Large(entries[0].Start);
        return Chain(start, Numbers(Large(firstSmallTable)), sector =>
            Part(store, (long)sector * SmallSector, SmallSector)
        );
    }
}
