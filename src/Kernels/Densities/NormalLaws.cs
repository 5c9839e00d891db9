using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Densities;

internal readonly struct NormalLaw<T> : ILaw<T>
    where T : struct, ILanes<T>
{
    [MethodImpl(Inline)]
    public static Density<T> Density(T first, T second, T eta, Spread<T> spread)
    {
        var z = (first - eta) * spread.Inverse;
        return new(-T.Fma(0.5f * z, z, spread.Log), z * spread.Inverse, T.Fma(z, z, -1f));
    }

    [MethodImpl(Inline)]
    public static Variate<T> Draw(Stream<T> stream, int site, T eta, Spread<T> spread)
    {
        var y = T.Fma(Variates<T>.Normal(stream, site), spread.Value, eta);
        return new(y, y, 0f);
    }

    [MethodImpl(Inline)]
    public static T Mean(T eta, Spread<T> spread) => eta;
}

internal readonly struct LogNormalLaw<T> : ILaw<T>
    where T : struct, ILanes<T>
{
    [MethodImpl(Inline)]
    public static Density<T> Density(T first, T second, T eta, Spread<T> spread) => NormalLaw<T>.Density(first, second, eta, spread);

    [MethodImpl(Inline)]
    public static Variate<T> Draw(Stream<T> stream, int site, T eta, Spread<T> spread)
    {
        var log = NormalLaw<T>.Draw(stream, site, eta, spread).Y;
        return new(LogLink<T>.Mean(log), log, 0f);
    }

    [MethodImpl(Inline)]
    public static T Mean(T eta, Spread<T> spread) => LogLink<T>.Mean(T.Fma(0.5f * spread.Value, spread.Value, eta));
}
