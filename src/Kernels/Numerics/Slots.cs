namespace GpuCea.Kernels.Numerics;

/// <summary>Whole-vector operations on runs of a chain's slots.</summary>
internal static class Slots<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    [MethodImpl(Standalone)]
    public static void Fill(TChain c, int to, int count, T value)
    {
        for (var i = 0; i < count; i++)
        {
            c.Set(to, i, value);
        }
    }

    [MethodImpl(Standalone)]
    public static void Copy(TChain c, int from, int to, int count)
    {
        for (var i = 0; i < count; i++)
        {
            c.Set(to, i, c.Get(from, i));
        }
    }

    [MethodImpl(Standalone)]
    public static void CopyWhere(TChain c, T mask, int from, int to, int count)
    {
        for (var i = 0; i < count; i++)
        {
            c.Set(to, i, T.Select(mask, c.Get(from, i), c.Get(to, i)));
        }
    }

    [MethodImpl(Standalone)]
    public static void AddScaled(TChain c, T scale, int from, int to, int count)
    {
        for (var i = 0; i < count; i++)
        {
            c.Set(to, i, T.Fma(scale, c.Get(from, i), c.Get(to, i)));
        }
    }

    [MethodImpl(Standalone)]
    public static T Sum(TChain c, int from, int count)
    {
        T even = 0f,
            odd = 0f;
        for (var i = 1; i < count; i += 2)
        {
            even += c.Get(from + i - 1);
            odd += c.Get(from, i);
        }

        return (count & 1) == 0 ? even + odd : even + odd + c.Get(from + count - 1);
    }

    [MethodImpl(Standalone)]
    public static T SquaredLength(TChain c, int from, int count)
    {
        T sum = 0f;
        for (var i = 0; i < count; i++)
        {
            sum = T.Fma(c.Get(from, i), c.Get(from, i), sum);
        }

        return sum;
    }

    /// <summary>
    /// to += scale × M from, for a square matrix in the table whose entry (i, j) is at i × rowStride + j ×
    /// columnStride.
    /// </summary>
    [MethodImpl(Standalone)]
    public static void AddProduct(
        TChain c,
        T scale,
        int matrix,
        int rowStride,
        int columnStride,
        int from,
        int to,
        int count
    )
    {
        // Two entries at a time share each read of the vector.
        var vector = c.FromSlot(from);
        for (var i = 0; i < count; i += 2)
        {
            var next = i + 1 < count ? i + 1 : i;
            TChain row = c.FromWord(matrix + i * rowStride),
                other = c.FromWord(matrix + next * rowStride);
            T sum = 0f,
                otherSum = 0f;
            for (int j = 0, at = 0; j < count; j++, at += columnStride)
            {
                var value = vector.Get(j);
                sum = T.Fma(row.Float(at), value, sum);
                otherSum = T.Fma(other.Float(at), value, otherSum);
            }

            var result = T.Fma(scale, sum, c.Get(to, i));
            c.Set(to, next, T.Fma(scale, otherSum, c.Get(to, next)));
            c.Set(to, i, result);
        }
    }
}
