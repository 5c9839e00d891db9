using System.Buffers;

namespace GpuCea.Diagnostics;

/// <summary>A pooled buffer with arbitrary contents, given back when disposed.</summary>
internal readonly ref struct Rented<T>
{
    private readonly T[] array;

    public Rented(int length)
    {
        array = ArrayPool<T>.Shared.Rent(length);
        Span = array.AsSpan(0, length);
    }

    public Span<T> Span { get; }

    public void Dispose() => ArrayPool<T>.Shared.Return(array);
}
