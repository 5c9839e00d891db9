using System.Buffers;
using System.Text;
using System.Text.Unicode;
using UtfUnknown;

namespace GpuCea.Input;

/// <summary>A text file's bytes and how they are to be read.</summary>
internal sealed record EncodedText(byte[] Bytes, Encoding Encoding, bool Guessed = false)
{
    public const string Western = "windows-1252";

    private const int Sample = 1 << 16;

    /// <summary>Unicode shows itself. A legacy code page does not, so it is the declared one or a guess.</summary>
    public static EncodedText Of(byte[] bytes, string? declared = null) =>
        Marked(bytes) is { } marked ? new(bytes, marked)
        : Utf8.IsValid(bytes) ? new(bytes, Encoding.UTF8)
        : declared is not null ? new(bytes, Named(declared)!)
        : Mended(bytes) is { } mended ? new(mended, Encoding.UTF8, Guessed: true)
        : new(bytes, Guess(bytes), Guessed: true);

    public static Encoding? Named(string name)
    {
        RegisterCodePages();
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static void RegisterCodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public StreamReader Open() =>
        new(
            new MemoryStream(Bytes, writable: false),
            Encoding,
            detectEncodingFromByteOrderMarks: true,
            Math.Min(Sample, Bytes.Length + 1)
        );

    // Without a mark, UTF-16 shows by the zero half of each ASCII character.
    private static Encoding? Marked(byte[] bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [> 0, 0, 0, 0, > 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    // UTF-8 into which a few Windows characters have been pasted; null where the stray bytes are the greater part.
    private static byte[]? Mended(ReadOnlySpan<byte> bytes)
    {
        var mended = new ArrayBufferWriter<byte>();
        var western = Named(Western)!;
        var lead = 0;
        while (bytes.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and var ascii)
        {
            var valid = Rune.DecodeFromUtf8(bytes[ascii..], out _, out var length) is OperationStatus.Done;
            mended.Write(bytes[..ascii]);
            mended.Write(valid ? bytes.Slice(ascii, length) : Encoding.Convert(western, Encoding.UTF8, [bytes[ascii]]));
            bytes = bytes[(ascii + (valid ? length : 1))..];
            if ((lead += valid ? 1 : -1) < -Sample)
            {
                return null;
            }
        }

        mended.Write(bytes);
        return lead >= 0 ? mended.WrittenSpan.ToArray() : null;
    }

    // A few accents or pound signs among ASCII are too little for a detector, which is asked only about whole words in
    // another script.
    private static Encoding Guess(byte[] bytes)
    {
        var start = bytes.AsSpan().IndexOfAnyInRange((byte)0x80, byte.MaxValue);
        var sample = bytes[start..(start + Math.Min(Sample, bytes.Length - start))];
        var hasWords = Enumerable
            .Range(0, Math.Max(0, sample.Length - 3))
            .Any(i => !sample.AsSpan(i, 4).ContainsAnyInRange((byte)0, (byte)0x7F));
        return
            hasWords
            && CharsetDetector.DetectFromBytes(sample).Detected is { Confidence: > 0.5f, Encoding: { } detected }
            ? detected
            : Named(Western)!;
    }
}
