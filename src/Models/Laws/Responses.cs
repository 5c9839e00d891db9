namespace GpuCea.Models.Laws;

/// <summary>The observed responses of a regression.</summary>
internal sealed class Responses
{
    // Nearer to 0 or 1 than this, a mean's logit is no place to start from.
    private const double Margin = 0.005;

    public Responses(double[] values)
    {
        (Values, Count) = (values, Math.Max(values.Length, 1));
        var mean = Mean = values.Sum() / Count;
        var variance = values.Sum(value => (value - mean) * (value - mean)) / Count;
        Sd = Math.Max(Math.Sqrt(variance), 1e-6 * Math.Abs(mean) + 1e-12);
    }

    public double[] Values { get; }

    /// <summary>At least 1.</summary>
    public int Count { get; }

    public double Mean { get; }

    /// <summary>Never 0.</summary>
    public double Sd { get; }

    /// <summary>The mean, kept inside (0, 1).</summary>
    public double Share => Math.Clamp(Mean, Margin, 1 - Margin);

    /// <summary>The mean, as if half an event had been seen where none was.</summary>
    public double Rate => Math.Max(Mean, 0.5 / Count);
}
