using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GpuCea.Kernels.Lanes;

/// <summary>
/// Sixteen chains in two 256-bit vectors, for AVX2. Each half fills the other's waits, and they share every read of the
/// table.
/// </summary>
internal readonly struct Lanes256Twice(Vector256<float> first, Vector256<float> second) : ILanes<Lanes256Twice>
{
    private readonly Vector256<float> low = first,
        high = second;

    [MethodImpl(Inline)]
    public static implicit operator Lanes256Twice(float value) => Both(Vector256.Create(value));

    [MethodImpl(Inline)]
    public static Lanes256Twice operator +(Lanes256Twice a, Lanes256Twice b) => new(a.low + b.low, a.high + b.high);

    [MethodImpl(Inline)]
    public static Lanes256Twice operator -(Lanes256Twice a, Lanes256Twice b) => new(a.low - b.low, a.high - b.high);

    [MethodImpl(Inline)]
    public static Lanes256Twice operator *(Lanes256Twice a, Lanes256Twice b) => new(a.low * b.low, a.high * b.high);

    [MethodImpl(Inline)]
    public static Lanes256Twice operator /(Lanes256Twice a, Lanes256Twice b) => new(a.low / b.low, a.high / b.high);

    [MethodImpl(Inline)]
    public static Lanes256Twice operator &(Lanes256Twice a, Lanes256Twice b) => new(a.low & b.low, a.high & b.high);

    [MethodImpl(Inline)]
    public static Lanes256Twice operator |(Lanes256Twice a, Lanes256Twice b) => new(a.low | b.low, a.high | b.high);

    [MethodImpl(Inline)]
    public static Lanes256Twice operator -(Lanes256Twice a) => new(-a.low, -a.high);

    [MethodImpl(Inline)]
    public static Lanes256Twice operator <(Lanes256Twice a, Lanes256Twice b) =>
        new(Vector256.LessThan(a.low, b.low), Vector256.LessThan(a.high, b.high));

    [MethodImpl(Inline)]
    public static Lanes256Twice operator >(Lanes256Twice a, Lanes256Twice b) =>
        new(Vector256.GreaterThan(a.low, b.low), Vector256.GreaterThan(a.high, b.high));

    [MethodImpl(Inline)]
    public static Lanes256Twice Fma(Lanes256Twice a, Lanes256Twice b, Lanes256Twice c) =>
        new(Vector256.MultiplyAddEstimate(a.low, b.low, c.low), Vector256.MultiplyAddEstimate(a.high, b.high, c.high));

    [MethodImpl(Inline)]
    public static Lanes256Twice Fma(Lanes256Twice a, Lanes256Twice b, float c) =>
        new(
            Vector256.MultiplyAddEstimate(a.low, b.low, Vector256.Create(c)),
            Vector256.MultiplyAddEstimate(a.high, b.high, Vector256.Create(c))
        );

    [MethodImpl(Inline)]
    public static Lanes256Twice Min(Lanes256Twice a, Lanes256Twice b) =>
        new(Vector256.MinNative(a.low, b.low), Vector256.MinNative(a.high, b.high));

    [MethodImpl(Inline)]
    public static Lanes256Twice Max(Lanes256Twice a, Lanes256Twice b) =>
        new(Vector256.MaxNative(a.low, b.low), Vector256.MaxNative(a.high, b.high));

    [MethodImpl(Inline)]
    public static Lanes256Twice Abs(Lanes256Twice a) => new(Vector256.Abs(a.low), Vector256.Abs(a.high));

    [MethodImpl(Inline)]
    public static Lanes256Twice Sqrt(Lanes256Twice a) => new(Vector256.Sqrt(a.low), Vector256.Sqrt(a.high));

    [MethodImpl(Inline)]
    public static Lanes256Twice Floor(Lanes256Twice a) => new(Vector256.Floor(a.low), Vector256.Floor(a.high));

    [MethodImpl(Inline)]
    public static Lanes256Twice Select(Lanes256Twice mask, Lanes256Twice whenTrue, Lanes256Twice whenFalse) =>
        new(
            Avx.BlendVariable(whenFalse.low, whenTrue.low, mask.low),
            Avx.BlendVariable(whenFalse.high, whenTrue.high, mask.high)
        );

    [MethodImpl(Inline)]
    public static bool Any(Lanes256Twice mask) => Vector256.ExtractMostSignificantBits(mask.low | mask.high) != 0;

    [MethodImpl(Inline)]
    public static Lanes256Twice AddBits(Lanes256Twice a, Lanes256Twice b) =>
        new((a.low.AsUInt32() + b.low.AsUInt32()).AsSingle(), (a.high.AsUInt32() + b.high.AsUInt32()).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes256Twice AddBits(Lanes256Twice a, uint b) =>
        new((a.low.AsUInt32() + Vector256.Create(b)).AsSingle(), (a.high.AsUInt32() + Vector256.Create(b)).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes256Twice AndBits(Lanes256Twice a, uint b) =>
        new((a.low.AsUInt32() & Vector256.Create(b)).AsSingle(), (a.high.AsUInt32() & Vector256.Create(b)).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes256Twice XorBits(Lanes256Twice a, uint b) =>
        new((a.low.AsUInt32() ^ Vector256.Create(b)).AsSingle(), (a.high.AsUInt32() ^ Vector256.Create(b)).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes256Twice XorBits(Lanes256Twice a, Lanes256Twice b) => new(a.low ^ b.low, a.high ^ b.high);

    [MethodImpl(Inline)]
    public static Lanes256Twice ShiftLeft(Lanes256Twice a, int count) =>
        new((a.low.AsUInt32() << count).AsSingle(), (a.high.AsUInt32() << count).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes256Twice ShiftRight(Lanes256Twice a, int count) =>
        new((a.low.AsUInt32() >>> count).AsSingle(), (a.high.AsUInt32() >>> count).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes256Twice RotateLeft(Lanes256Twice a, int count) =>
        new(
            ((a.low.AsUInt32() << count) | (a.low.AsUInt32() >>> (32 - count))).AsSingle(),
            ((a.high.AsUInt32() << count) | (a.high.AsUInt32() >>> (32 - count))).AsSingle()
        );

    [MethodImpl(Inline)]
    public static Lanes256Twice IntegerValue(Lanes256Twice a) =>
        new(Vector256.ConvertToSingle(a.low.AsInt32()), Vector256.ConvertToSingle(a.high.AsInt32()));

    [MethodImpl(Inline)]
    private static Lanes256Twice Both(Vector256<float> half) => new(half, half);
}
