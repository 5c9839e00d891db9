using GpuCea.Diagnostics;

namespace GpuCea.Checks;

/// <summary>
/// What a box plot shows of some values: their 5th, 25th, 50th, 75th and 95th percentiles, and their mean.
/// </summary>
internal sealed record Box(
    double Low,
    double LowerQuartile,
    double Median,
    double UpperQuartile,
    double High,
    double Mean
)
{
    /// <summary>Null where there are no values.</summary>
    public static Box? Of(ReadOnlySpan<float> values)
    {
        if (values.IsEmpty)
        {
            return null;
        }

        Span<double> quantiles = [0.05, 0.25, 0.5, 0.75, 0.95];
        Quantiles.Select(values, quantiles);
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return new Box(quantiles[0], quantiles[1], quantiles[2], quantiles[3], quantiles[4], sum / values.Length);
    }

    public static Box? OfObserved(IEnumerable<double> values) =>
        Of([.. values.Where(value => !double.IsNaN(value)).Select(value => (float)value)]);
}
