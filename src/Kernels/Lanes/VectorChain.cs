namespace GpuCea.Kernels.Lanes;

/// <summary>A vector of chains in pinned host memory, slot by slot with the chain as the fastest index.</summary>
internal readonly unsafe struct VectorChain<T>(T* state, int* table) : IChain<T, VectorChain<T>>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Inline)]
    public T Get(int slot) => state[(uint)slot];

    [MethodImpl(Inline)]
    public void Set(int slot, T value) => state[(uint)slot] = value;

    [MethodImpl(Inline)]
    public int Int(int at) => table[(uint)at];

    [MethodImpl(Inline)]
    public T Float(int at) => ((float*)table)[(uint)at];

    [MethodImpl(Inline)]
    public T Get(int first, int index) => (state + (uint)first)[(uint)index];

    [MethodImpl(Inline)]
    public void Set(int first, int index, T value) => (state + (uint)first)[(uint)index] = value;

    [MethodImpl(Inline)]
    public int Int(int first, int index) => (table + (uint)first)[(uint)index];

    [MethodImpl(Inline)]
    public T Float(int first, int index) => ((float*)table + (uint)first)[(uint)index];

    [MethodImpl(Inline)]
    public VectorChain<T> FromSlot(int first) => new(state + (uint)first, table);

    [MethodImpl(Inline)]
    public VectorChain<T> FromWord(int first) => new(state, table + (uint)first);
}
