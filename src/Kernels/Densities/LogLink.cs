using GpuCea.Kernels.Numerics;
using GpuCea.Models.Families;

namespace GpuCea.Kernels.Densities;

/// <summary>The inverse of the log link for what is imputed and reported. Densities do not use its cap.</summary>
internal static class LogLink<T>
    where T : struct, ILanes<T>
{
    [MethodImpl(Inline)]
    public static T Cap(T eta) => T.Min(eta, (float)Laws.LargestLogMean);

    [MethodImpl(Inline)]
    public static T Mean(T eta) => Elementary<T>.Exp(Cap(eta));
}
