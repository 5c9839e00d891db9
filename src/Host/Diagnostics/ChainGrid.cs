using System.Runtime.CompilerServices;

namespace GpuCea.Diagnostics;

/// <summary>
/// Draws as a matrix with a row per iteration and a column per half chain, or per whole chain where the layout is
/// nested. Stored by rows, the products at one lag over every chain are a single long dot product.
/// </summary>
internal readonly record struct ChainGrid(ChainLayout Layout)
{
    public int Columns => IsSplit ? 2 * Layout.Chains : Layout.Chains;

    public int Rows => IsSplit ? Layout.Draws / 2 : Layout.Draws;

    public int Size => Rows * Columns;

    private bool IsSplit => !Layout.IsNested && Layout.Draws > 1;

    /// <summary>
    /// Copies draws into the matrix. The middle draws of split chains of odd length go after its end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Arrange(ReadOnlySpan<float> draws, Span<float> arranged)
    {
        var rows = Rows;
        var columns = Columns;
        var length = Layout.Draws;
        for (var column = 0; column < columns; column++)
        {
            var source = draws.Slice(
                IsSplit ? column / 2 * length + column % 2 * (length - rows) : column * length,
                rows
            );
            for (var row = 0; row < source.Length; row++)
            {
                arranged[row * columns + column] = source[row];
            }
        }

        for (var chain = 0; Size + chain < draws.Length; chain++)
        {
            arranged[Size + chain] = draws[chain * length + rows];
        }
    }
}
