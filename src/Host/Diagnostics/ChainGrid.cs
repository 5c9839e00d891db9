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
    /// Where the chains' draws of one iteration stand side by side. A row has every first half and then every second
    /// half, and the middle draws of split chains of odd length go after the matrix's end.
    /// </summary>
    public int PlaceOf(int draw) =>
        draw < Rows ? draw * Columns
        : draw < Layout.Draws - Rows ? Size
        : (draw - (Layout.Draws - Rows)) * Columns + Layout.Chains;

    /// <summary>Copies draws, given chain after chain, into the matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Arrange(ReadOnlySpan<float> draws, Span<float> arranged)
    {
        var length = Layout.Draws;
        for (var draw = 0; draw < length; draw++)
        {
            var row = arranged.Slice(PlaceOf(draw), Layout.Chains);
            for (int chain = 0, at = draw; chain < row.Length; chain++, at += length)
            {
                row[chain] = draws[at];
            }
        }
    }

    /// <summary>The reverse of <see cref="Arrange"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] ByChain(ReadOnlySpan<float> arranged)
    {
        var (draws, length) = (GC.AllocateUninitializedArray<float>(arranged.Length), Layout.Draws);
        for (var draw = 0; draw < length; draw++)
        {
            var row = arranged.Slice(PlaceOf(draw), Layout.Chains);
            for (int chain = 0, at = draw; chain < row.Length; chain++, at += length)
            {
                draws[at] = row[chain];
            }
        }

        return draws;
    }
}
