using System.Runtime.InteropServices;

namespace GpuCea.Models.Tables;

/// <summary>A growing table of 32-bit words. Each method that appends returns the position of what it wrote.</summary>
/// <param name="origin">The position of its first word.</param>
internal sealed class TableWriter(int origin = 0)
{
    private readonly List<int> words = [];

    public int End => origin + words.Count;

    public static int Word(double value) => BitConverter.SingleToInt32Bits((float)value);

    /// <summary>The number that a <see cref="Word"/> holds.</summary>
    public static float Float(int word) => BitConverter.Int32BitsToSingle(word);

    public int this[int at]
    {
        get => words[at - origin];
        set => words[at - origin] = value;
    }

    public void SetFloat(int at, double value) => words[at - origin] = Word(value);

    public int Record(int size)
    {
        CollectionsMarshal.SetCount(words, words.Count + size);
        CollectionsMarshal.AsSpan(words)[^size..].Clear();
        return End - size;
    }

    /// <summary>Repeats the last entry, so that an unrolled loop may read past the end.</summary>
    public int List(ReadOnlySpan<int> entries)
    {
        var start = End;
        words.AddRange(entries);
        for (var i = 1; i < Scratch.Unroll && entries.Length > 0; i++)
        {
            words.Add(entries[^1]);
        }

        return start;
    }

    public int Floats(double[] values) => List(Array.ConvertAll(values, Word));

    public void AddLink(int slot, int term, double factor, int eta = 0) =>
        words.AddRange([slot, term, Word(factor), eta]);

    public int[] ToArray() => [.. words];
}
