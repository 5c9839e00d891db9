using System.Runtime.Intrinsics;

namespace GpuCea.Kernels.Lanes;

/// <summary>Sixteen chains in a 512-bit vector.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Lanes512(Vector512<float> lanes) : ILanes<Lanes512>
{
    private readonly Vector512<float> v = lanes;

    [MethodImpl(Inline)]
    public static implicit operator Lanes512(float value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator -(Lanes512 a) => new(-a.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator <(Lanes512 a, Lanes512 b) => new(Vector512.LessThan(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes512 operator >(Lanes512 a, Lanes512 b) => new(Vector512.GreaterThan(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new(a.v & b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator |(Lanes512 a, Lanes512 b) => new(a.v | b.v);

    [MethodImpl(Inline)]
    public static Lanes512 Fma(Lanes512 a, Lanes512 b, Lanes512 c) => new(Vector512.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Lanes512 Fma(Lanes512 a, Lanes512 b, float c) =>
        new(Vector512.MultiplyAddEstimate(a.v, b.v, Vector512.Create(c)));

    [MethodImpl(Inline)]
    public static Lanes512 Min(Lanes512 a, Lanes512 b) => new(Vector512.MinNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes512 Max(Lanes512 a, Lanes512 b) => new(Vector512.MaxNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes512 Abs(Lanes512 a) => new(Vector512.Abs(a.v));

    [MethodImpl(Inline)]
    public static Lanes512 Sqrt(Lanes512 a) => new(Vector512.Sqrt(a.v));

    [MethodImpl(Inline)]
    public static Lanes512 Floor(Lanes512 a) => new(Vector512.Floor(a.v));

    [MethodImpl(Inline)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 whenTrue, Lanes512 whenFalse) =>
        new(Vector512.ConditionalSelect(mask.v, whenTrue.v, whenFalse.v));

    [MethodImpl(Inline)]
    public static bool Any(Lanes512 mask) => Vector512.ExtractMostSignificantBits(mask.v) != 0;

    [MethodImpl(Inline)]
    public static Lanes512 AddBits(Lanes512 a, Lanes512 b) => new((a.v.AsUInt32() + b.v.AsUInt32()).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes512 AddBits(Lanes512 a, uint b) => new((a.v.AsUInt32() + Vector512.Create(b)).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes512 AndBits(Lanes512 a, uint b) => new((a.v.AsUInt32() & Vector512.Create(b)).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes512 XorBits(Lanes512 a, Lanes512 b) => new(a.v ^ b.v);

    [MethodImpl(Inline)]
    public static Lanes512 XorBits(Lanes512 a, uint b) => new((a.v.AsUInt32() ^ Vector512.Create(b)).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes512 ShiftLeft(Lanes512 a, int count) => new((a.v.AsUInt32() << count).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes512 ShiftRight(Lanes512 a, int count) => new((a.v.AsUInt32() >>> count).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes512 RotateLeft(Lanes512 a, int count) =>
        new(((a.v.AsUInt32() << count) | (a.v.AsUInt32() >>> (32 - count))).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes512 IntegerValue(Lanes512 a) => new(Vector512.ConvertToSingle(a.v.AsInt32()));
}
