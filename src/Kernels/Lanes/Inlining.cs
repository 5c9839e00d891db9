namespace GpuCea.Kernels.Lanes;

/// <summary>How kernel methods are compiled.</summary>
internal static class Inlining
{
    /// <summary>
    /// For lane arithmetic and memory access, which on a device must leave no address-taken local behind.
    /// </summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// For loops and long formulas. The JIT stops inlining in a method that grows too large, so they stand alone.
    /// </summary>
    public const MethodImplOptions Standalone = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;
}
