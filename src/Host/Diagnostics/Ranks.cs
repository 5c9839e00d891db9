using System.Runtime.CompilerServices;

namespace GpuCea.Diagnostics;

/// <summary>
/// Sorting and rank normalisation. An entry packs a value's bits, recoded to sort as an integer, above the place it
/// came from. The loops avoid branches on the data, which no processor can predict.
/// </summary>
internal static class Ranks
{
    private const int DigitBits = 11;
    private const int Digits = 1 << DigitBits;
    private const uint SignBit = 0x8000_0000;

    public static float Value(ulong entry)
    {
        var key = (uint)(entry >> 32);
        return BitConverter.UInt32BitsToSingle(key ^ ((uint)((int)~key >> 31) | SignBit));
    }

    /// <summary>A radix sort of the values' entries, least significant digit first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sort(ReadOnlySpan<float> values, Span<ulong> sorted)
    {
        using var spare = new Rented<ulong>(values.Length);
        using var counts = new Rented<int>(3 * Digits);
        var entries = spare.Span;
        var count = counts.Span;
        count.Clear();
        for (var i = 0; i < values.Length; i++)
        {
            var entry = entries[i] = Entry(values[i], i);
            count[Digit(entry, 0)]++;
            count[Digits + Digit(entry, 1)]++;
            count[2 * Digits + Digit(entry, 2)]++;
        }

        SortByDigit(entries, sorted, count[..Digits], 0);
        SortByDigit(sorted, entries, count.Slice(Digits, Digits), 1);
        SortByDigit(entries, sorted, count[(2 * Digits)..], 2);
    }

    /// <summary>
    /// Sorts |value − median| by merging inwards from the two ends of <paramref name="sorted"/>, which it overwrites.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fold(Span<ulong> sorted, double median, Span<ulong> folded)
    {
        foreach (ref var entry in sorted)
        {
            entry = Entry((float)Math.Abs(Value(entry) - median), Place(entry));
        }

        var (low, high) = (0, sorted.Length - 1);
        while (low <= high)
        {
            var (left, right) = (sorted[low], sorted[high]);
            var takeLeft = left > right ? 1 : 0;
            folded[high - low] = right ^ ((left ^ right) & (ulong)-takeLeft);
            low += takeLeft;
            high += takeLeft - 1;
        }
    }

    /// <summary>
    /// Writes each entry's normal score at its place. Ties share the mean of their first and last ranks.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Normalise(ReadOnlySpan<ulong> sorted, Span<float> normalised)
    {
        var scores = NormalScores.ByRankSum(sorted.Length);
        using var buffer = new Rented<int>(sorted.Length);
        var firsts = buffer.Span;
        var previous = sorted[0];
        for (int i = 0, first = 0; i < sorted.Length; previous = sorted[i++])
        {
            firsts[i] = first += (i - first) & Differ(sorted[i], previous);
        }

        for (int i = sorted.Length - 1, last = i; i >= 0; previous = sorted[i--])
        {
            last += (i - last) & Differ(sorted[i], previous);
            normalised[Place(sorted[i])] = scores[firsts[i] + last];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortByDigit(ReadOnlySpan<ulong> from, Span<ulong> to, Span<int> counts, int digit)
    {
        for (int d = 0, start = 0; d < counts.Length; d++)
        {
            (counts[d], start) = (start, start + counts[d]);
        }

        foreach (var entry in from)
        {
            to[counts[Digit(entry, digit)]++] = entry;
        }
    }

    // Adding zero turns −0 into +0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Entry(float value, int place)
    {
        var bits = BitConverter.SingleToUInt32Bits(value + 0f);
        return ((ulong)(bits ^ ((uint)((int)bits >> 31) | SignBit)) << 32) | (uint)place;
    }

    public static int Place(ulong entry) => (int)entry;

    private static int Digit(ulong entry, int digit) => (int)(entry >> (32 + digit * DigitBits)) & (Digits - 1);

    // All ones where the values differ, else zero.
    private static int Differ(ulong a, ulong b) => (int)(-(long)((a ^ b) >> 32) >> 63);
}
