namespace GpuCea.Kernels.Densities;

/// <summary>
/// A law's spread and its logarithm; and for a law that has several, the slot of the first and their number.
/// </summary>
internal readonly record struct Spread<T>(T Log, T Value, int Slot, int Count);

/// <summary>
/// A log-density, less the terms that hold only y, and its derivatives in η and in the log of the spread.
/// </summary>
internal readonly record struct Density<T>(T Log, T Score, T SpreadScore);
