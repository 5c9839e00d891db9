using GpuCea.Diagnostics;

namespace GpuCea.Bench.Peers;

/// <summary>Whether two samplers found the same posterior for a variable.</summary>
internal static class Agreement
{
    // A constant has no error and no width, and agrees to single precision.
    private const double Rounding = 2e-7;

    /// <summary>
    /// Those of the median and the 95% limits that are further apart than 4.5 combined Monte Carlo errors plus 2% of
    /// the interval's width.
    /// </summary>
    public static IEnumerable<(double Ours, double Theirs)> Disagreements(DrawSummary ours, DrawSummary theirs)
    {
        (double Ours, double Theirs, double Error)[] quantiles =
        [
            (ours.Lower, theirs.Lower, double.Hypot(ours.LowerError, theirs.LowerError)),
            (ours.Median, theirs.Median, double.Hypot(ours.MedianError, theirs.MedianError)),
            (ours.Upper, theirs.Upper, double.Hypot(ours.UpperError, theirs.UpperError)),
        ];
        foreach (var (our, their, error) in quantiles)
        {
            var allowed = 4.5 * error + 0.02 * (ours.Upper - ours.Lower);
            if (!(Math.Abs(our - their) <= (allowed == 0 ? Rounding : allowed)))
            {
                yield return (our, their);
            }
        }
    }
}
