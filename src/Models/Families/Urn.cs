using System.Runtime.CompilerServices;

namespace GpuCea.Models.Families;

/// <summary>
/// Draws values from bins under Bayesian bootstrap weights, Exp(1) for each observed value. Pólya's urn does that
/// without the weights: each value drawn is put back with a copy of itself (Blackwell and MacQueen 1973).
/// </summary>
internal sealed class Urn(Binning binning)
{
    private readonly List<double>[] copies = Array.ConvertAll(binning.Bins, _ => new List<double>());

    /// <summary>Takes new weights.</summary>
    public void StartDraw()
    {
        foreach (var bin in copies)
        {
            bin.Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Draw(int level, Random random)
    {
        var observed = binning.Bins[level - 1];
        if (observed[0] == observed[^1])
        {
            return observed[0];
        }

        var added = copies[level - 1];
        var pick = (int)(random.NextDouble() * (observed.Length + added.Count));
        var value = pick < observed.Length ? observed[pick] : added[pick - observed.Length];
        added.Add(value);
        return value;
    }
}
