using GpuCea.Backends;
using GpuCea.Kernels.Lanes;
using ILGPU;
using ILGPU.Runtime;

namespace GpuCea.Tests.Kernels;

/// <summary>
/// A proposal that is not a number is rejected only if it survives every clamp, and fails every comparison.
/// </summary>
public sealed class NotANumberTests
{
    [Theory]
    [InlineData("cpu")]
    [InlineData("opencl")]
    public void A_NaN_survives_a_constant_bound_on_a_device(string name)
    {
        var (backend, reason) = Devices.OfMachine.Unchecked(name, 2, byName: true);
        Assert.SkipUnless(backend is AcceleratorBackend, reason);
        var accelerator = ((AcceleratorBackend)backend!).Accelerator;
        using var values = accelerator.Allocate1D([float.NaN, 7, 7, 7, 7]);

        accelerator.LoadAutoGroupedStreamKernel<Index1D, ArrayView<float>>(Bound)(1, values.View);

        Assert.Equal([float.NaN, float.NaN, float.NaN, 0, 0], values.GetAsArray1D());
    }

    private static void Bound(Index1D index, ArrayView<float> values)
    {
        OneLane x = values[index];
        values[1] = OneLane.Value(OneLane.Min(30f, x));
        values[2] = OneLane.Value(OneLane.Max(-30f, x));
        values[3] = OneLane.Value(1f < x);
        values[4] = OneLane.Value(1f > x);
    }
}
