using System.Text;

namespace GpuCea.Bench.Fuzzing;

/// <summary>
/// Damages a sound input in one to four of the ways that files get damaged, or that parsers get wrong.
/// </summary>
internal static class Mutator
{
    private static readonly uint[] Edges =
    [
        0,
        1,
        0x7F,
        0x80,
        0xFF,
        0x100,
        0x7FFF,
        0xFFFF,
        0x10000,
        0x7FFFFFFF,
        0x80000000,
        0xFFFFFFFE,
        0xFFFFFFFF,
    ];

    private static readonly byte[][] Tokens = Array.ConvertAll(
        [
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\r",
            "\"",
            "'",
            "[",
            "]",
            "{",
            "}",
            "=",
            ".",
            "#",
            "\\",
            "<",
            ">",
            "-",
            "0",
            "9",
            "1e999",
            "-1",
            "99999999999",
            "NA",
            "nan",
            "true",
            "£",
            "\uFEFF",
            "\u0301",
            "٣",
            "\0",
            "[[cost]]\n",
            "once = true\n",
            "_arm_1",
            "#REF!",
            "2024-02-30",
        ],
        Encoding.UTF8.GetBytes
    );

    /// <summary>The same seed always gives the same damage.</summary>
    public static byte[] Mutate(byte[] sound, Random random, bool isText)
    {
        List<byte> bytes = [.. sound];
        for (var edits = 1 + random.Next(2) * random.Next(4); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            var length = Math.Min(1 + random.Next(random.Next(2) == 0 ? 4 : 40), bytes.Count - at);

            // Most of a binary file's edits keep its length, so that they reach past its first offset.
            switch (random.Next(isText ? 3 : 0, 10))
            {
                case 0 or 1:
                    var edge = BitConverter.GetBytes(Edges[random.Next(Edges.Length)]);
                    for (var i = 0; i < Math.Min(length, edge.Length); i++)
                    {
                        bytes[at + i] = edge[i];
                    }

                    break;
                case 2 or 3:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
                case 4:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 5 or 6:
                    bytes.RemoveRange(at, isText ? random.Next(2) : 0);
                    bytes.InsertRange(at, Tokens[random.Next(Tokens.Length)]);
                    break;
                case 7:
                    bytes.RemoveRange(at, random.Next(8) == 0 ? bytes.Count - at : length);
                    break;
                case 8:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                default:
                    var piece = bytes.GetRange(at, Math.Min(length, 4));
                    bytes.InsertRange(
                        at,
                        Enumerable.Repeat(piece, random.Next(50) == 0 ? 2000 : 3).SelectMany(copy => copy)
                    );
                    break;
            }
        }

        return [.. bytes];
    }
}
