using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GpuCea.Kernels.Lanes;

/// <summary>Eight chains in a 256-bit vector.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Lanes256(Vector256<float> lanes) : ILanes<Lanes256>
{
    private readonly Vector256<float> v = lanes;

    [MethodImpl(Inline)]
    public static implicit operator Lanes256(float value) => new(Vector256.Create(value));

    [MethodImpl(Inline)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Lanes256 operator -(Lanes256 a) => new(-a.v);

    [MethodImpl(Inline)]
    public static Lanes256 operator <(Lanes256 a, Lanes256 b) => new(Vector256.LessThan(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes256 operator >(Lanes256 a, Lanes256 b) => new(Vector256.GreaterThan(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes256 operator &(Lanes256 a, Lanes256 b) => new(a.v & b.v);

    [MethodImpl(Inline)]
    public static Lanes256 operator |(Lanes256 a, Lanes256 b) => new(a.v | b.v);

    [MethodImpl(Inline)]
    public static Lanes256 Fma(Lanes256 a, Lanes256 b, Lanes256 c) => new(Vector256.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Lanes256 Fma(Lanes256 a, Lanes256 b, float c) =>
        new(Vector256.MultiplyAddEstimate(a.v, b.v, Vector256.Create(c)));

    [MethodImpl(Inline)]
    public static Lanes256 Min(Lanes256 a, Lanes256 b) => new(Vector256.MinNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes256 Max(Lanes256 a, Lanes256 b) => new(Vector256.MaxNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes256 Abs(Lanes256 a) => new(Vector256.Abs(a.v));

    [MethodImpl(Inline)]
    public static Lanes256 Sqrt(Lanes256 a) => new(Vector256.Sqrt(a.v));

    [MethodImpl(Inline)]
    public static Lanes256 Floor(Lanes256 a) => new(Vector256.Floor(a.v));

    [MethodImpl(Inline)]
    public static Lanes256 Select(Lanes256 mask, Lanes256 whenTrue, Lanes256 whenFalse) =>
        new(
            Avx.IsSupported
                ? Avx.BlendVariable(whenFalse.v, whenTrue.v, mask.v)
                : Vector256.ConditionalSelect(mask.v, whenTrue.v, whenFalse.v)
        );

    [MethodImpl(Inline)]
    public static bool Any(Lanes256 mask) => Vector256.ExtractMostSignificantBits(mask.v) != 0;

    [MethodImpl(Inline)]
    public static Lanes256 AddBits(Lanes256 a, Lanes256 b) => new((a.v.AsUInt32() + b.v.AsUInt32()).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes256 AddBits(Lanes256 a, uint b) => new((a.v.AsUInt32() + Vector256.Create(b)).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes256 AndBits(Lanes256 a, uint b) => new((a.v.AsUInt32() & Vector256.Create(b)).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes256 XorBits(Lanes256 a, Lanes256 b) => new(a.v ^ b.v);

    [MethodImpl(Inline)]
    public static Lanes256 XorBits(Lanes256 a, uint b) => new((a.v.AsUInt32() ^ Vector256.Create(b)).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes256 ShiftLeft(Lanes256 a, int count) => new((a.v.AsUInt32() << count).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes256 ShiftRight(Lanes256 a, int count) => new((a.v.AsUInt32() >>> count).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes256 RotateLeft(Lanes256 a, int count) =>
        new(((a.v.AsUInt32() << count) | (a.v.AsUInt32() >>> (32 - count))).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes256 IntegerValue(Lanes256 a) => new(Vector256.ConvertToSingle(a.v.AsInt32()));
}
