namespace GpuCea.Models.Tables;

/// <summary>
/// The Gaussian that stands in for a count's likelihood when its person intercept is standardised.
/// Only mixing depends on it.
/// </summary>
internal static class CountApproximation
{
    /// <summary>
    /// A row's Weight and Target words: the second-order expansion of count × x − exp x about x = log rate.
    /// </summary>
    public static (int Weight, int Target) Words(double count, double rate)
    {
        rate = Math.Max(rate, 0.01);
        return (TableWriter.Word(rate), TableWriter.Word(Math.Log(rate) + count / rate - 1));
    }
}
