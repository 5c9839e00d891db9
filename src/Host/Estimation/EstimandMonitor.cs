using System.Runtime.Intrinsics;
using GpuCea.Completed;
using GpuCea.Economics;
using GpuCea.Sampling;

namespace GpuCea.Estimation;

/// <summary>Lets the sampler watch the estimands as its draws arrive.</summary>
internal sealed class EstimandMonitor(Estimator estimator) : IMonitor
{
    public int SumCount(int arm) => estimator.Layout.Count;

    public void Reduce(int arm, CompletedDraws draws, Span<Vector256<float>> sums) =>
        estimator.Reduce(arm, draws, sums);

    public float[][] Combine(Func<int, int, float[]> sum) => estimator.Combine(sum);
}
