using ILGPU;

namespace GpuCea.Kernels.Lanes;

/// <summary>One chain in a device's global memory.</summary>
[method: MethodImpl(Inline)]
internal readonly struct DeviceChain(ArrayView<float> state, int first, int stride, ArrayView<int> tables, int table) : IChain<OneLane>
{
    [MethodImpl(Inline)]
    public OneLane Get(int slot) => state[first + slot * stride];

    [MethodImpl(Inline)]
    public void Set(int slot, OneLane value) => state[first + slot * stride] = OneLane.Value(value);

    [MethodImpl(Inline)]
    public int Int(int at) => tables[table + at];

    [MethodImpl(Inline)]
    public OneLane Float(int at) => OneLane.FromBits((uint)tables[table + at]);
}
