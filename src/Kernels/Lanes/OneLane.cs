using ILGPU;

namespace GpuCea.Kernels.Lanes;

/// <summary>One chain: what a device thread runs. A mask is 1 or 0.</summary>
[method: MethodImpl(Inline)]
internal readonly struct OneLane(float lane) : ILanes<OneLane>
{
    private readonly float v = lane;

    [MethodImpl(Inline)]
    public static implicit operator OneLane(float value) => new(value);

    [MethodImpl(Inline)]
    public static OneLane operator +(OneLane a, OneLane b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static OneLane operator -(OneLane a, OneLane b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static OneLane operator *(OneLane a, OneLane b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static OneLane operator /(OneLane a, OneLane b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static OneLane operator -(OneLane a) => new(-a.v);

    [MethodImpl(Inline)]
    public static OneLane operator <(OneLane a, OneLane b) => new(IsBelow(a.v, b.v) ? 1f : 0f);

    [MethodImpl(Inline)]
    public static OneLane operator >(OneLane a, OneLane b) => new(IsBelow(b.v, a.v) ? 1f : 0f);

    [MethodImpl(Inline)]
    public static OneLane operator &(OneLane a, OneLane b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static OneLane operator |(OneLane a, OneLane b) => Max(a, b);

    [MethodImpl(Inline)]
    public static OneLane Fma(OneLane a, OneLane b, OneLane c) => new(a.v * b.v + c.v);

    [MethodImpl(Inline)]
    public static OneLane Fma(OneLane a, OneLane b, float c) => new(a.v * b.v + c);

    [MethodImpl(Inline)]
    public static OneLane Min(OneLane a, OneLane b) => new(IsBelow(a.v, b.v) ? a.v : b.v);

    [MethodImpl(Inline)]
    public static OneLane Max(OneLane a, OneLane b) => new(IsBelow(b.v, a.v) ? a.v : b.v);

    [MethodImpl(Inline)]
    public static OneLane Abs(OneLane a) => AndBits(a, 0x7FFFFFFF);

    [MethodImpl(Inline)]
    public static OneLane Sqrt(OneLane a) => new(MathF.Sqrt(a.v));

    [MethodImpl(Inline)]
    public static OneLane Floor(OneLane a) => new(MathF.Floor(a.v));

    [MethodImpl(Inline)]
    public static OneLane Select(OneLane mask, OneLane whenTrue, OneLane whenFalse) =>
        new(mask.v > 0f ? whenTrue.v : whenFalse.v);

    [MethodImpl(Inline)]
    public static bool Any(OneLane mask) => mask.v > 0f;

    [MethodImpl(Inline)]
    public static OneLane AddBits(OneLane a, OneLane b) => FromBits(Bits(a) + Bits(b));

    [MethodImpl(Inline)]
    public static OneLane AddBits(OneLane a, uint b) => FromBits(Bits(a) + b);

    [MethodImpl(Inline)]
    public static OneLane AndBits(OneLane a, uint b) => FromBits(Bits(a) & b);

    [MethodImpl(Inline)]
    public static OneLane XorBits(OneLane a, OneLane b) => FromBits(Bits(a) ^ Bits(b));

    [MethodImpl(Inline)]
    public static OneLane XorBits(OneLane a, uint b) => FromBits(Bits(a) ^ b);

    [MethodImpl(Inline)]
    public static OneLane ShiftLeft(OneLane a, int count) => FromBits(Bits(a) << count);

    [MethodImpl(Inline)]
    public static OneLane ShiftRight(OneLane a, int count) => FromBits(Bits(a) >> count);

    [MethodImpl(Inline)]
    public static OneLane RotateLeft(OneLane a, int count) => FromBits((Bits(a) << count) | (Bits(a) >> (32 - count)));

    [MethodImpl(Inline)]
    public static OneLane IntegerValue(OneLane a) => new((int)Bits(a));

    [MethodImpl(Inline)]
    public static OneLane FromBits(uint bits) => new(Interop.IntAsFloat(bits));

    [MethodImpl(Inline)]
    public static float Value(OneLane a) => a.v;

    [MethodImpl(Inline)]
    private static uint Bits(OneLane a) => Interop.FloatAsInt(a.v);

    // ILGPU moves a constant to the right of a comparison, and in doing so turns "false for a NaN" into "true". Here it
    // is there already.
    [MethodImpl(Inline)]
    private static bool IsBelow(float a, float b) => a - b < 0f;
}
