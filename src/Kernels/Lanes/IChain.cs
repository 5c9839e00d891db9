namespace GpuCea.Kernels.Lanes;

/// <summary>A chain's own slots, and its arm's table.</summary>
internal interface IChain<T, TChain>
{
    T Get(int slot);

    void Set(int slot, T value);

    int Int(int at);

    /// <summary>A float from the table, in every lane.</summary>
    T Float(int at);

    // The same at first + index, for inner loops: given apart, the two fold into one address.
    T Get(int first, int index);

    void Set(int first, int index, T value);

    int Int(int first, int index);

    T Float(int first, int index);

    /// <summary>
    /// The same chain with its slots counted from this one. The JIT works out a first slot's address again in every
    /// turn of a loop; this is done once.
    /// </summary>
    TChain FromSlot(int first);

    /// <summary>The same for its table.</summary>
    TChain FromWord(int first);
}
