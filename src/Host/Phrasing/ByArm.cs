using GpuCea.Documents;
using GpuCea.Economics;

namespace GpuCea.Phrasing;

/// <summary>One quantity's mean in each arm, control first, and each other arm's difference from control.</summary>
internal sealed record ByArm(IReadOnlyList<Interval> Means, IReadOnlyList<Interval> Differences)
{
    /// <summary>In the order of a table's columns.</summary>
    public IEnumerable<Interval> All => Means.Concat(Differences);

    /// <summary>
    /// As <see cref="All"/>, rounded so that each arm less control is its difference as written. The differences go to
    /// the nearest step, and control goes whichever way leaves the arms nearest the truth.
    /// </summary>
    public List<Entry> Written(Notation notation)
    {
        double[] gaps = [0, .. Differences.Select(difference => notation.Round(difference.Mean))];
        double Worst(double control) => Means.Zip(gaps, (mean, gap) => Math.Abs(control + gap - mean.Mean)).Max();

        var nearest = notation.Round(Means[0].Mean);
        var other = nearest + (nearest > Means[0].Mean ? -notation.Step : notation.Step);
        var shown = Worst(other) < Worst(nearest) ? other : nearest;
        return
        [
            .. Means.Zip(gaps, (mean, gap) => Entries.Of(mean, notation, shown + gap)),
            .. Differences.Zip(gaps.Skip(1), (difference, gap) => Entries.Of(difference, notation, gap)),
        ];
    }
}
