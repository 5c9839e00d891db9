using System.Runtime.Intrinsics;
using GpuCea.Completed;

namespace GpuCea.Sampling;

/// <summary>
/// Quantities of the completed data that must converge too. The data of every draw would not fit in memory, so each
/// arm's are reduced to a few sums as they arrive, and the arms' sums are combined when the sampler looks.
/// </summary>
internal interface IMonitor
{
    int SumCount(int arm);

    /// <summary>May be called from several threads.</summary>
    void Reduce(int arm, CompletedDraws draws, Span<Vector256<float>> sums);

    /// <summary>The quantities' draws, given the draws of an arm's sum.</summary>
    float[][] Combine(Func<int, int, float[]> sum);
}
