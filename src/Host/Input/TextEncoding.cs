using System.Text;
using System.Text.Unicode;
using UtfUnknown;

namespace GpuCea.Input;

/// <summary>Works out how a text file's bytes are to be read.</summary>
internal static class TextEncoding
{
    private const int Sample = 1 << 16;
    private const int Western = 1252;

    /// <summary>Unicode shows itself. A legacy code page does not, so it is the declared one or a guess.</summary>
    public static (Encoding Encoding, bool Guessed) Detect(byte[] bytes, string? declared = null)
    {
        if (Marked(bytes) is { } marked)
        {
            return (marked, false);
        }

        if (Utf8.IsValid(bytes))
        {
            return (Encoding.UTF8, false);
        }

        return declared is null ? (Guess(bytes), true) : (Named(declared)!, false);
    }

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

    public static StreamReader Open(byte[] bytes, Encoding encoding) =>
        new(new MemoryStream(bytes, writable: false), encoding, detectEncodingFromByteOrderMarks: true, Sample);

    // Without a mark, UTF-16 shows by the zero half of each ASCII character.
    private static Encoding? Marked(byte[] bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [> 0, 0, 0, 0, > 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    // A few accents or pound signs among ASCII are too little for a detector, which is asked only about whole words in another script.
    private static Encoding Guess(byte[] bytes)
    {
        RegisterCodePages();
        var start = bytes.AsSpan().IndexOfAnyInRange((byte)0x80, byte.MaxValue);
        var sample = bytes[start..(start + Math.Min(Sample, bytes.Length - start))];
        var hasWords = Enumerable.Range(0, Math.Max(0, sample.Length - 3)).Any(i => !sample.AsSpan(i, 4).ContainsAnyInRange((byte)0, (byte)0x7F));
        return hasWords && CharsetDetector.DetectFromBytes(sample).Detected is { Confidence: > 0.5f, Encoding: { } detected }
            ? detected
            : Encoding.GetEncoding(Western);
    }
}
