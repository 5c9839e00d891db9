namespace GpuCea.Estimation.Conventional;

/// <summary>A 95% confidence interval.</summary>
internal sealed record Ends(double Lower, double Upper)
{
    private const int MostGroups = 20;

    /// <summary>The Monte Carlo error of the less certain end, by a jackknife that leaves out a group of the draws at a time.</summary>
    public static double Error<T>(T[] draws, Func<T[], Ends> interval)
    {
        var groups = Math.Min(MostGroups, draws.Length);
        Ends Without(int group) =>
            interval([.. draws[..(group * draws.Length / groups)], .. draws[((group + 1) * draws.Length / groups)..]]);
        List<Ends> others = [.. Enumerable.Range(0, groups).Select(Without)];
        double Of(Func<Ends, double> end)
        {
            var mean = others.Average(each => end(each) - end(others[0]));
            return Math.Sqrt((groups - 1) * others.Average(each => Math.Pow(end(each) - end(others[0]) - mean, 2)));
        }

        return Math.Max(Of(each => each.Lower), Of(each => each.Upper));
    }
}
