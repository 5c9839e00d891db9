namespace GpuCea.Kernels.Densities;

/// <summary>A law's spread parameter and its logarithm.</summary>
internal readonly record struct Spread<T>(T Log, T Value);

/// <summary>A log-density, less the terms that hold only y, and its derivatives in η and in the log of the spread.</summary>
internal readonly record struct Density<T>(T Log, T Score, T SpreadScore);
