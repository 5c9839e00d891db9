using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Densities;

/// <summary>A law's spread parameter in the three forms that densities use.</summary>
internal readonly record struct Spread<T>(T Log, T Value, T Inverse);

/// <summary>A log-density, less the terms that hold only y, and its derivatives in η and in the log of the spread.</summary>
internal readonly record struct Density<T>(T Log, T Score, T SpreadScore);

/// <summary>A drawn y, with its two statistics as <see cref="Responses"/> defines them.</summary>
internal readonly record struct Variate<T>(T Y, T First, T Second);

/// <summary>The kernel side of a <see cref="Models.Families.Law"/>.</summary>
internal interface ILaw<T>
{
    static abstract Density<T> Density(T first, T second, T eta, Spread<T> spread);

    static abstract Variate<T> Draw(Stream<T> stream, int site, T eta, Spread<T> spread);

    static abstract T Mean(T eta, Spread<T> spread);
}
