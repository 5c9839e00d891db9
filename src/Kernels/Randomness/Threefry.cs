namespace GpuCea.Kernels.Randomness;

/// <summary>
/// Names the random numbers of one operation on one chain. A number is a pure function of this and a counter, so draws
/// do not depend on threads, vector width or launch length, and two analyses with one seed use the same numbers in the
/// same places.
/// </summary>
/// <param name="Chain">The chain's key, as bits.</param>
/// <param name="Operation">The seed's key, plus the kind of operation and its round.</param>
/// <param name="Scan">The scan's number.</param>
internal readonly record struct Stream<T>(T Chain, uint Operation, uint Scan);

internal readonly record struct Pair<T>(T First, T Second);

/// <summary>Threefry-2×32 with 13 rounds, which passes BigCrush (Salmon et al. 2011).</summary>
internal static class Threefry<T>
    where T : struct, ILanes<T>
{
    /// <summary>Two independent uniforms, strictly inside (0, 1).</summary>
    [MethodImpl(Standalone)]
    public static Pair<T> Uniforms(Stream<T> stream, int counter) => InlinedUniforms(stream, counter);

    [MethodImpl(Inline)]
    public static Pair<T> InlinedUniforms(Stream<T> stream, int counter)
    {
        var bits = Bits(stream, counter);
        return new(Uniform(bits.First), Uniform(bits.Second));
    }

    [MethodImpl(Inline)]
    public static Pair<T> Bits(Stream<T> stream, int counter)
    {
        var key0 = stream.Chain;
        var key1 = stream.Operation;
        var key2 = T.XorBits(key0, key1 ^ 0x1BD11BDA);
        var a = T.AddBits(key0, stream.Scan);
        var b = T.AddBits(0f, key1 + (uint)counter);
        b = T.XorBits(a = T.AddBits(a, b), T.RotateLeft(b, 13));
        b = T.XorBits(a = T.AddBits(a, b), T.RotateLeft(b, 15));
        b = T.XorBits(a = T.AddBits(a, b), T.RotateLeft(b, 26));
        b = T.XorBits(a = T.AddBits(a, b), T.RotateLeft(b, 6));
        a = T.AddBits(a, key1);
        b = T.AddBits(b, T.AddBits(key2, 1u));
        b = T.XorBits(a = T.AddBits(a, b), T.RotateLeft(b, 17));
        b = T.XorBits(a = T.AddBits(a, b), T.RotateLeft(b, 29));
        b = T.XorBits(a = T.AddBits(a, b), T.RotateLeft(b, 16));
        b = T.XorBits(a = T.AddBits(a, b), T.RotateLeft(b, 24));
        a = T.AddBits(a, key2);
        b = T.AddBits(b, T.AddBits(key0, 2u));
        b = T.XorBits(a = T.AddBits(a, b), T.RotateLeft(b, 13));
        b = T.XorBits(a = T.AddBits(a, b), T.RotateLeft(b, 15));
        b = T.XorBits(a = T.AddBits(a, b), T.RotateLeft(b, 26));
        b = T.XorBits(a = T.AddBits(a, b), T.RotateLeft(b, 6));
        a = T.AddBits(a, key0);
        b = T.AddBits(b, key1 + 3);
        b = T.XorBits(a = T.AddBits(a, b), T.RotateLeft(b, 17));
        return new(a, b);
    }

    // The top 23 bits become a float in [1, 2), which is moved to the middle of its cell in (0, 1).
    [MethodImpl(Inline)]
    private static T Uniform(T bits) => T.AddBits(T.ShiftRight(bits, 9), 0x3F800000u) - (1f - 1f / (1 << 24));
}
