using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GpuCea.Kernels.Lanes;

/// <summary>Four chains in a 128-bit vector.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Lanes128(Vector128<float> lanes) : ILanes<Lanes128>
{
    private readonly Vector128<float> v = lanes;

    [MethodImpl(Inline)]
    public static implicit operator Lanes128(float value) => new(Vector128.Create(value));

    [MethodImpl(Inline)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Lanes128 operator -(Lanes128 a) => new(-a.v);

    [MethodImpl(Inline)]
    public static Lanes128 operator <(Lanes128 a, Lanes128 b) => new(Vector128.LessThan(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes128 operator >(Lanes128 a, Lanes128 b) => new(Vector128.GreaterThan(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes128 operator &(Lanes128 a, Lanes128 b) => new(a.v & b.v);

    [MethodImpl(Inline)]
    public static Lanes128 operator |(Lanes128 a, Lanes128 b) => new(a.v | b.v);

    [MethodImpl(Inline)]
    public static Lanes128 Fma(Lanes128 a, Lanes128 b, Lanes128 c) => new(Vector128.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Lanes128 Fma(Lanes128 a, Lanes128 b, float c) =>
        new(Vector128.MultiplyAddEstimate(a.v, b.v, Vector128.Create(c)));

    [MethodImpl(Inline)]
    public static Lanes128 Min(Lanes128 a, Lanes128 b) => new(Vector128.MinNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes128 Max(Lanes128 a, Lanes128 b) => new(Vector128.MaxNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes128 Abs(Lanes128 a) => new(Vector128.Abs(a.v));

    [MethodImpl(Inline)]
    public static Lanes128 Sqrt(Lanes128 a) => new(Vector128.Sqrt(a.v));

    [MethodImpl(Inline)]
    public static Lanes128 Floor(Lanes128 a) => new(Vector128.Floor(a.v));

    [MethodImpl(Inline)]
    public static Lanes128 Select(Lanes128 mask, Lanes128 whenTrue, Lanes128 whenFalse) =>
        new(
            Sse41.IsSupported
                ? Sse41.BlendVariable(whenFalse.v, whenTrue.v, mask.v)
                : Vector128.ConditionalSelect(mask.v, whenTrue.v, whenFalse.v)
        );

    [MethodImpl(Inline)]
    public static bool Any(Lanes128 mask) => Vector128.ExtractMostSignificantBits(mask.v) != 0;

    [MethodImpl(Inline)]
    public static Lanes128 AddBits(Lanes128 a, Lanes128 b) => new((a.v.AsUInt32() + b.v.AsUInt32()).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes128 AddBits(Lanes128 a, uint b) => new((a.v.AsUInt32() + Vector128.Create(b)).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes128 AndBits(Lanes128 a, uint b) => new((a.v.AsUInt32() & Vector128.Create(b)).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes128 XorBits(Lanes128 a, Lanes128 b) => new(a.v ^ b.v);

    [MethodImpl(Inline)]
    public static Lanes128 XorBits(Lanes128 a, uint b) => new((a.v.AsUInt32() ^ Vector128.Create(b)).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes128 ShiftLeft(Lanes128 a, int count) => new((a.v.AsUInt32() << count).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes128 ShiftRight(Lanes128 a, int count) => new((a.v.AsUInt32() >>> count).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes128 RotateLeft(Lanes128 a, int count) =>
        new(((a.v.AsUInt32() << count) | (a.v.AsUInt32() >>> (32 - count))).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes128 IntegerValue(Lanes128 a) => new(Vector128.ConvertToSingle(a.v.AsInt32()));
}
