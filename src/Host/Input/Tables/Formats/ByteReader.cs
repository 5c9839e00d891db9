using System.Text;
using System.Text.Unicode;

namespace GpuCea.Input.Tables.Formats;

/// <summary>
/// A place in a binary file. Whatever would go past its end is an <see cref="InvalidDataException"/>.
/// </summary>
internal sealed class ByteReader(ReadOnlyMemory<byte> bytes)
{
    public bool BigEndian { get; set; }

    public int Position { get; private set; }

    public int Remaining => bytes.Length - Position;

    public static void Require(bool sound)
    {
        if (!sound)
        {
            throw new InvalidDataException();
        }
    }

    /// <summary>
    /// Text up to its first zero byte: UTF-8 where it is valid as that, and otherwise in the code page.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> text, string? codePage)
    {
        text = text.IndexOf((byte)0) is >= 0 and var end ? text[..end] : text;
        var encoding = Utf8.IsValid(text) ? Encoding.UTF8 : EncodedText.Named(codePage ?? EncodedText.Western);
        return (encoding ?? Encoding.Latin1).GetString(text);
    }

    public void Seek(long position)
    {
        Require(position >= 0 && position <= bytes.Length);
        Position = (int)position;
    }

    public ReadOnlyMemory<byte> Slice(long count)
    {
        Require(count >= 0 && count <= Remaining);
        Position += (int)count;
        return bytes.Slice(Position - (int)count, (int)count);
    }

    public ReadOnlySpan<byte> Take(long count) => Slice(count).Span;

    public bool Accept(ReadOnlySpan<byte> tag)
    {
        var found = bytes.Span[Position..].StartsWith(tag);
        Position += found ? tag.Length : 0;
        return found;
    }

    public void Expect(ReadOnlySpan<byte> tag) => Require(Accept(tag));

    public ulong Unsigned(int size)
    {
        var digits = Take(size);
        var value = 0UL;
        for (var i = 0; i < size; i++)
        {
            value = (value << 8) | digits[BigEndian ? i : size - 1 - i];
        }

        return value;
    }

    public int Byte() => Take(1)[0];

    public int UInt16() => (int)Unsigned(2);

    public int Int32() => (int)Unsigned(4);

    public long Int64() => (long)Unsigned(8);

    public double Double() => BitConverter.UInt64BitsToDouble(Unsigned(8));

    /// <summary>A count of things that follow, which therefore cannot pass the bytes that are left.</summary>
    public int Count()
    {
        var count = Int32();
        Require(count >= 0 && count <= Remaining);
        return count;
    }

    /// <summary>Seven bits a byte, the lowest first.</summary>
    public ulong VarInt()
    {
        var value = 0UL;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var digit = Byte();
            value |= (ulong)(digit & 0x7F) << shift;
            if (digit < 0x80)
            {
                return value;
            }
        }

        throw new InvalidDataException();
    }
}
