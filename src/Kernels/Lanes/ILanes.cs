namespace GpuCea.Kernels.Lanes;

/// <summary>
/// One float for each of the chains that run in step: the kernels' only seam to the hardware. A comparison gives a
/// mask, which is good only for <see cref="Select"/>, <see cref="Any"/>, <c>&amp;</c> and <c>|</c>.
/// </summary>
internal interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract implicit operator T(float value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator -(T a);

    static abstract T operator <(T a, T b);

    static abstract T operator >(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    /// <summary>a × b + c.</summary>
    static abstract T Fma(T a, T b, T c);

    /// <summary>One step of Horner's rule.</summary>
    static abstract T Fma(T a, T b, float c);

    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    static abstract T Abs(T a);

    static abstract T Sqrt(T a);

    static abstract T Floor(T a);

    static abstract T Select(T mask, T whenTrue, T whenFalse);

    static abstract bool Any(T mask);

    // The rest treat each lane's 32 bits as an integer.
    static abstract T AddBits(T a, T b);

    static abstract T AddBits(T a, uint b);

    static abstract T AndBits(T a, uint b);

    static abstract T XorBits(T a, T b);

    static abstract T XorBits(T a, uint b);

    static abstract T ShiftLeft(T a, int count);

    static abstract T ShiftRight(T a, int count);

    static abstract T RotateLeft(T a, int count);

    static abstract T IntegerValue(T a);
}
