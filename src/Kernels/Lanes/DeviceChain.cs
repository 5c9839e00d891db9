namespace GpuCea.Kernels.Lanes;

/// <summary>
/// One chain in a device's global memory. It holds pointers, since indexing a view on ILGPU's CPU accelerator costs
/// more than a density.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct DeviceChain(float* state, int stride, int* table) : IChain<OneLane, DeviceChain>
{
    [MethodImpl(Inline)]
    public OneLane Get(int slot) => state[slot * stride];

    [MethodImpl(Inline)]
    public void Set(int slot, OneLane value) => state[slot * stride] = OneLane.Value(value);

    [MethodImpl(Inline)]
    public int Int(int at) => table[at];

    [MethodImpl(Inline)]
    public OneLane Float(int at) => OneLane.FromBits((uint)table[at]);

    [MethodImpl(Inline)]
    public OneLane Get(int first, int index) => Get(first + index);

    [MethodImpl(Inline)]
    public void Set(int first, int index, OneLane value) => Set(first + index, value);

    [MethodImpl(Inline)]
    public int Int(int first, int index) => Int(first + index);

    [MethodImpl(Inline)]
    public OneLane Float(int first, int index) => Float(first + index);

    [MethodImpl(Inline)]
    public DeviceChain FromSlot(int first) => new(state + first * stride, stride, table);

    [MethodImpl(Inline)]
    public DeviceChain FromWord(int first) => new(state, stride, table + first);
}
