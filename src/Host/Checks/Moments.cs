namespace GpuCea.Checks;

/// <summary>A sample's mean and variance. The variance of a single value is 0.</summary>
internal readonly record struct Moments(double Mean, double Variance)
{
    public static Moments Of(ReadOnlySpan<double> values)
    {
        var (sum, squares) = (0.0, 0.0);
        foreach (var value in values)
        {
            sum += value;
        }

        var mean = sum / values.Length;
        foreach (var value in values)
        {
            squares += (value - mean) * (value - mean);
        }

        return new Moments(mean, squares / Math.Max(values.Length - 1, 1));
    }
}
