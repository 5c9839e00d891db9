using static GpuCea.Input.Tables.Formats.ByteReader;

namespace GpuCea.Input.Tables.Formats;

/// <summary>
/// A Parquet page's header, in Thrift's compact protocol. Only its flags, 32-bit numbers and inner structs are kept.
/// Parquet.Net keeps its own reader internal, and Apache's library would give only the single values.
/// </summary>
internal sealed class ThriftStruct
{
    private const int True = 1,
        False = 2,
        Int16 = 4,
        Int32 = 5,
        Int64 = 6,
        Binary = 8,
        Struct = 12,
        Deepest = 4;

    private readonly SortedDictionary<int, object> fields = [];

    public int this[int id]
    {
        get => fields.GetValueOrDefault(id) as int? ?? throw new InvalidDataException();
        set => fields[id] = value;
    }

    public static ThriftStruct Read(ByteReader bytes, int depth = 0)
    {
        Require(depth <= Deepest);
        var (read, id) = (new ThriftStruct(), 0);
        while (bytes.Byte() is not 0 and var head)
        {
            id = head >> 4 == 0 ? (int)Signed(bytes) : id + (head >> 4);
            object? value = (head & 0xF) switch
            {
                True or False => (head & 0xF) == True,
                Int32 => (int)Signed(bytes),
                Int16 or Int64 => Signed(bytes),
                Binary => bytes.Slice((long)bytes.VarInt()),
                Struct => Read(bytes, depth + 1),
                _ => throw new InvalidDataException(),
            };
            if (value is bool or int or ThriftStruct && id is > 0 and < 16)
            {
                read.fields[id] = value;
            }
        }

        return read;
    }

    public ThriftStruct Inner(int id) =>
        fields.GetValueOrDefault(id) as ThriftStruct ?? throw new InvalidDataException();

    public bool? Flag(int id) => fields.GetValueOrDefault(id) as bool?;

    public void WriteTo(BinaryWriter bytes)
    {
        var previous = 0;
        foreach (var (id, value) in fields)
        {
            var type = value switch
            {
                true => True,
                false => False,
                int => Int32,
                _ => Struct,
            };
            bytes.Write((byte)(((id - previous) << 4) | type));
            previous = id;
            (value as ThriftStruct)?.WriteTo(bytes);
            if (value is int number)
            {
                bytes.Write7BitEncodedInt((number << 1) ^ (number >> 31));
            }
        }

        bytes.Write((byte)0);
    }

    private static long Signed(ByteReader bytes)
    {
        var zigzag = bytes.VarInt();
        return (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
    }
}
