using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;

namespace GpuCea.Assumptions;

/// <summary>
/// One of the reference-based methods of Carpenter, Roger and Kenward (2013), as rbmi defines them. Each gives a
/// drop-out a mean at every visit, and the reference arm's regressions turn their departures from that mean into later
/// departures. So a method is how far its mean lies from the reference arm's, before the person left and after.
/// </summary>
/// <param name="Before">At a cell that the person keeps, on the scale on which it predicts.</param>
/// <param name="After">After they left, given their outcome's last follow-up.</param>
internal sealed record Strategy(Func<ArmGaps, Cell, double> Before, Func<ArmGaps, Cell, double> After)
{
    /// <summary>The own arm's mean until they left, and the reference arm's from then on.</summary>
    public static Strategy JumpToReference { get; } =
        new(Before: (gaps, cell) => gaps.InPredictor(cell), After: (_, _) => 0);

    /// <summary>The own arm's mean until they left, which then changes as the reference arm's does.</summary>
    public static Strategy CopyIncrements { get; } =
        new(Before: (gaps, cell) => gaps.InPredictor(cell), After: (gaps, last) => gaps.InValue(last));

    /// <summary>The reference arm's mean throughout, so that what they gained fades as any lucky value does.</summary>
    public static Strategy CopyReference { get; } = new(Before: (_, _) => 0, After: (_, _) => 0);

    public static Strategy Of(ReferenceMethod method) =>
        method switch
        {
            ReferenceMethod.Jump => JumpToReference,
            ReferenceMethod.Increments => CopyIncrements,
            ReferenceMethod.Copy => CopyReference,
        };
}
