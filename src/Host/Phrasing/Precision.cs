using GpuCea.Diagnostics;
using GpuCea.Documents;
using GpuCea.Economics;

namespace GpuCea.Phrasing;

/// <summary>How many digits of some estimates another run of the sampler would leave much as they are.</summary>
/// <param name="Error">The largest of their Monte Carlo standard errors.</param>
/// <param name="Coarsest">No rounding may be coarser than this, so that an interval is never lost in it.</param>
internal sealed record Precision(double Error, double Coarsest = double.PositiveInfinity)
{
    private const double SdsAcross = 3.92;
    private const double StepsAcross = 10;

    public static Precision Exact { get; } = new(0);

    public static Precision Of(IEnumerable<DrawSummary> summaries) =>
        Joint(summaries.Select(each => Of(each.Sd, each.EssBulk, each.Upper - each.Lower)));

    /// <summary>Of intervals whose draws are worth so many independent ones.</summary>
    public static Precision Of(IEnumerable<Interval> intervals, double ess) =>
        Joint(intervals.Select(each => each.Upper - each.Lower).Select(width => Of(width / SdsAcross, ess, width)));

    /// <summary>Of a ratio, whose relative error is its terms' in quadrature. It keeps its first digit.</summary>
    public static Precision OfRatio(double top, Precision ofTop, double bottom, Precision ofBottom) =>
        new(Math.Abs(top / bottom) * double.Hypot(ofTop.Error / top, ofBottom.Error / bottom), Math.Abs(top / bottom));

    /// <summary>Rounds to the power of ten nearest the error, and never finer than the notation does.</summary>
    public Notation Of(Notation finest)
    {
        var place = Math.Min(Math.Round(Math.Log10(Error)), Math.Floor(Math.Log10(Coarsest)));
        return double.IsFinite(place) && -place < finest.Decimals ? finest with { Decimals = (int)-place } : finest;
    }

    private static Precision Of(double sd, double ess, double width) =>
        sd > 0 && ess > 0 && width > 0 ? new(sd / Math.Sqrt(ess), width / StepsAcross) : Exact;

    private static Precision Joint(IEnumerable<Precision> all) =>
        all.Aggregate(Exact, (joint, own) =>
            new(Math.Max(joint.Error, own.Error), Math.Min(joint.Coarsest, own.Coarsest))
        );
}
